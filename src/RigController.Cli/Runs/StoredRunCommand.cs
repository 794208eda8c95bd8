using System.CommandLine;
using RigController.Cli.Commands;
using RigController.Model.Diagnostics;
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

    /// <summary>
    /// The full path that an option names. One among the stored runs is refused, so that no run is written over.
    /// </summary>
    protected static string OutputPath(CommandContext context, Option<string> option, string otherwise)
    {
        var path = context.Get(option) is ""
            ? throw new BadInputException($"{option.Name} needs a path.")
            : Path.GetFullPath(context.Get(option) ?? otherwise);
        var runs = new DataFolder(context.DataFolder).RunsFolder + Path.DirectorySeparatorChar;
        return (path + Path.DirectorySeparatorChar).StartsWith(runs, StringComparison.Ordinal)
            ? throw new BadInputException($"{path} is among the stored runs. Give {option.Name} a place outside {runs}.")
            : path;
    }

    protected abstract int Run(CommandContext context, StoredRun run);
}
