using System.CommandLine;

namespace RigController.Cli.Wiring;

internal static class WiringCommands
{
    public static Command[] Create() => [new WiringCommand()];
}
