using System.CommandLine;

namespace RigController.Cli.Runs;

internal static class RecordCommands
{
    public static Command[] Create() => [];
}
