using System.CommandLine;
using RigController.Cli.Commands;
using RigController.Records.Runs;

namespace RigController.Cli.Runs;

/// <summary>A command whose first argument is a stored run.</summary>
internal abstract class StoredRunCommand : RigCommand
{
    private readonly Argument<string> _run = new("RUN") { Description = "A run's id or number, or 'last'." };

    protected StoredRunCommand(string name, string description)
        : base(name, description) => Arguments.Add(_run);

    public sealed override Task<int> RunAsync(CommandContext context) =>
        Task.FromResult(Run(context, new DataFolder(context.DataFolder).Open(context.Get(_run))));

    protected abstract int Run(CommandContext context, StoredRun run);
}
