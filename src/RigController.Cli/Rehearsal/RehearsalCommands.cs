using System.CommandLine;

namespace RigController.Cli.Rehearsal;

internal static class RehearsalCommands
{
    public static Command[] Create() => [new RehearseCommand()];
}
