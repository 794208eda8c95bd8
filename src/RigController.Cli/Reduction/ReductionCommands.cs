using System.CommandLine;

namespace RigController.Cli.Reduction;

internal static class ReductionCommands
{
    public static Command[] Create() => [];
}
