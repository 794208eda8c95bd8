using System.Text.RegularExpressions;
using RigController.Analysis.Uncertainty;
using RigController.Model.Diagnostics;
using RigController.Model.Units;

namespace RigController.Records.Reduction;

internal enum OptionKind
{
    Quantity,

    /// <summary>Quantities with commas between them.</summary>
    Quantities,

    /// <summary>A whole number above zero.</summary>
    Count,

    /// <summary>The name of a column, or of a run's channel.</summary>
    Column,
    Choice,
    Unit,
    Text,
}

/// <summary>An option of a method, declared once for the command line, for procedures and for the help.</summary>
internal sealed partial record MethodOption(string Name, OptionKind Kind, string Description)
{
    /// <summary>Null for a quantity whose dimension depends on the data.</summary>
    public Measure? Measure { get; init; }

    public IReadOnlyList<string> Choices { get; init; } = [];

    /// <summary>As a user would type it.</summary>
    public string? Default { get; init; }

    public bool IsRequired { get; init; }

    /// <summary>Whether zero and less are refused.</summary>
    public bool IsPositive { get; init; }

    /// <summary>The name as a procedure writes it.</summary>
    public string Key => Name.Replace('-', '_');

    public static MethodOption Quantity(string name, Measure? measure, string description) =>
        new(name, OptionKind.Quantity, description) { Measure = measure };

    public static MethodOption Quantities(string name, Measure measure, string description) =>
        new(name, OptionKind.Quantities, description) { Measure = measure };

    public static MethodOption Count(string name, string description) => new(name, OptionKind.Count, description);

    public static MethodOption Column(string name, string description) => new(name, OptionKind.Column, description);

    public static MethodOption Choice(string name, string description, params string[] choices) =>
        new(name, OptionKind.Choice, description) { Choices = choices };

    public static MethodOption Text(string name, string description) => new(name, OptionKind.Text, description);

    public static string[] Items(string list) => list.Split(',', StringSplitOptions.TrimEntries);

    public MethodOption Required() => this with { IsRequired = true };

    public MethodOption Positive() => this with { IsPositive = true };

    public MethodOption Or(string fallback) => this with { Default = fallback };

    /// <summary>What is wrong with a value, or null.</summary>
    public string? Problem(string text) => Kind switch
    {
        _ when string.IsNullOrWhiteSpace(text) => "it needs a value.",
        OptionKind.Quantity => Read(text, Measure, out _),
        OptionKind.Quantities =>
            Items(text).Select(item => Read(item, Measure, out _)).FirstOrDefault(problem => problem is not null),
        OptionKind.Count when !Numbers.TryParse(text, out var count) || count is < 1 or > 1e9 || count % 1 != 0 =>
            $"{Spelling.Quote(text)} is not a whole number above zero.",
        OptionKind.Choice when Chosen(text) is null => $"{Spelling.Quote(text)} is not known. {Spelling.Suggest(text, Choices)}",
        OptionKind.Unit when DataFiles.UnitSpelling.Read(text) is var unit
            && (unit is null || Measure?.Accepts(unit.Dimension) == false) =>
            unit is null
                ? $"unknown unit {Spelling.Quote(text)}. {Unit.Suggest(text)}"
                : $"{unit} is not a unit for {Measure?.Description}.",
        _ => null,
    };

    public string? Chosen(string text) =>
        Choices.FirstOrDefault(choice => choice.Equals(text.Trim().Replace('_', '-'), StringComparison.OrdinalIgnoreCase));

    /// <summary>
    /// Reads a quantity that may carry its 95 % margin: <c>2 mm +- 0.05 mm</c> or <c>14094 +- 3%</c>. Returns the problem, if
    /// any.
    /// </summary>
    public string? Read(string text, Measure? measure, out Uncertain value)
    {
        value = default;
        var parts = PlusMinus().Split(text, 2);
        var wanted = measure ?? (UnitOf(parts[0]) is { } unit ? Model.Units.Measure.Of(unit) : Model.Units.Measure.Number);
        if (!Model.Units.Quantity.TryParse(parts[0], wanted, out var quantity, out var problem))
        {
            return problem;
        }

        var margin = new Quantity(0, Unit.None);
        var isShare = parts is [_, [.., '%']];
        if (parts is [_, var stated]
            && !Model.Units.Quantity.TryParse(stated, isShare ? Dimension.None : wanted.Difference, out margin, out problem))
        {
            return problem;
        }

        value = new Uncertain(
            quantity.Si, isShare ? Math.Abs(margin.Si * quantity.Unit.FromSi(quantity.Si) * quantity.Unit.Scale) : margin.Si);
        return value.Margin < 0 ? "a margin cannot be negative."
            : wanted.Levels == 1 && value.Value < 0
                ? $"{Spelling.Quote(text)} is below absolute zero. A bare number is in kelvin."
            : IsPositive && value.Value <= 0 ? $"it must be greater than zero, but it is {Spelling.Quote(text)}."
            : null;
    }

    /// <summary>The unit that a quantity was written in; null if it has none, or none that is known.</summary>
    public static Unit? UnitOf(string text)
    {
        var number = PlusMinus().Split(text, 2)[0].Trim().TrimStart('-', '+', '\u2212');
        return Unit.TryParse(number[Numbers.LengthAtStart(number)..], out var unit) && unit != Unit.None ? unit : null;
    }

    [GeneratedRegex(@"\s*(?:±|\+/?-)\s*")]
    private static partial Regex PlusMinus();
}
