using System.CommandLine;

namespace RigController.Cli.Commands;

/// <summary>One subcommand of <c>rig</c>. Its constructor adds its arguments and options, and does nothing slow.</summary>
internal abstract class RigCommand(string name, string description) : Command(name, description)
{
    /// <summary>Does the work and returns the exit status. Bad input is thrown as a <c>BadInputException</c>.</summary>
    public abstract Task<int> RunAsync(CommandContext context);
}
