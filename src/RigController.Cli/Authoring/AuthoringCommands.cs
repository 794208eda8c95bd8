using System.CommandLine;

namespace RigController.Cli.Authoring;

internal static class AuthoringCommands
{
    public static Command[] Create() => [new CheckCommand(), new NewCommand(), new SchemaCommand(), new ReferenceCommand()];
}
