using System.CommandLine;

namespace RigController.Cli.Board;

internal static class BoardCommands
{
    public static Command[] Create() => [];
}
