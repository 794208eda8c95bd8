using System.CommandLine;
using RigController.Cli.Commands;
using RigController.Model.Units;
using RigController.Records.Reduction;

namespace RigController.Cli.Reduction;

/// <summary>A method's options as flags of a command.</summary>
internal sealed class MethodFlags
{
    private readonly List<(MethodOption Option, Option<string> Flag)> _flags;

    public MethodFlags(Command command, IEnumerable<MethodOption> options)
    {
        _flags = [.. options.Select(option => (option, new Option<string>($"--{option.Name}")
        {
            Description = option.Description
                + (option.IsRequired ? " Required." : option.Default is { } usual ? $" Default: {usual}." : ""),
            HelpName = ValueName(option),
        }))];
        _flags.ForEach(pair => command.Options.Add(pair.Flag));
    }

    public Dictionary<string, string> Given(CommandContext context) =>
        _flags.Where(pair => context.Get(pair.Flag) is not null)
            .ToDictionary(pair => pair.Option.Name, pair => context.Get(pair.Flag)!);

    private static string ValueName(MethodOption option) => option.Kind switch
    {
        OptionKind.Quantity or OptionKind.Quantities =>
            (option.Measure is not { } measure ? "QUANTITY" : measure.Dimension == Dimension.None ? "NUMBER"
                : measure.Dimension.SiSymbol)
            + (option.Kind == OptionKind.Quantities ? ",…" : ""),
        OptionKind.Choice => string.Join('|', option.Choices),
        OptionKind.Count => "N",
        _ => option.Kind.ToString().ToUpperInvariant(),
    };
}
