using System.CommandLine;

namespace RigController.Cli.Running;

internal static class RunCommands
{
    public static Command[] Create() =>
        [new RunCommand(), new TuneCommand(), new Replay.ReplayCommand(), new Bench.BenchCommand()];
}
