using System.CommandLine;

namespace RigController.Cli.Runs;

internal static class RecordCommands
{
    public static Command[] Create() =>
    [
        new Command("runs", "List, inspect, check and annotate stored runs.")
        {
            new ListCommand(),
            new ShowCommand(),
            new VerifyCommand(),
            new NoteCommand(),
            new TagCommand(),
            new AddFramesCommand(),
            new LogCommand(),
            new PruneCommand(),
        },
        new ExportCommand(),
        new ReportCommand(),
    ];
}
