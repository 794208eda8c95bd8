using System.CommandLine;

namespace RigController.Cli.Station;

internal static class StationCommands
{
    public static Command[] Create() => [new ServeCommand()];
}
