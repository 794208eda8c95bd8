using System.CommandLine;
using System.Text.Json.Nodes;
using RigController.Cli.Commands;
using RigController.Records.Export;
using RigController.Records.Runs;

namespace RigController.Cli.Runs;

internal sealed class ExportCommand : StoredRunCommand
{
    private readonly Option<string> _format = new("--format") { Description = "csv: a folder of files." };
    private readonly Option<string> _out = new("--out") { Description = "Where to write. Default: the run's id.", HelpName = "PATH" };

    public ExportCommand()
        : base("export", "Write a run as CSV or HDF5.")
    {
        _format.AcceptOnlyFromAmong("csv");
        Options.Add(_format);
        Options.Add(_out);
    }

    protected override int Run(CommandContext context, StoredRun run)
    {
        var folder = CsvExport.Write(run, context.Get(_out) ?? run.Id);
        context.Words.WriteLine($"Exported run {run.Id} to {folder.Root}");
        if (context.Json)
        {
            context.WriteJson(new JsonObject { ["run"] = run.Id, ["out"] = folder.Root });
        }

        return ExitStatus.Success;
    }
}
