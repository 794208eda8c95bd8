using System.Globalization;
using RigController.Analysis.Uncertainty;
using RigController.Model.Diagnostics;
using RigController.Model.Units;

namespace RigController.Records.Reduction;

/// <summary>
/// The options that a user gave, checked. Quantities come out in SI. Asking for one that is absent refuses the request.
/// </summary>
internal class OptionValues
{
    private readonly Dictionary<MethodOption, string> _given = new(ReferenceEqualityComparer.Instance);

    /// <param name="options">Those that may be given.</param>
    /// <param name="given">Values as typed, by name, with dashes or underscores.</param>
    public OptionValues(IReadOnlyList<MethodOption> options, IEnumerable<KeyValuePair<string, string>> given)
    {
        foreach (var (name, text) in given)
        {
            var option = options.FirstOrDefault(known => known.Key == name.Replace('-', '_')) ?? throw new BadInputException(
                $"There is no option {Spelling.Quote(name)}. {Spelling.Suggest(name, options.Select(known => known.Key))}");
            _given[option] =
                option.Problem(text) is { } problem ? throw Refusal(option, problem) : option.Chosen(text) ?? text.Trim();
        }

        if (options.FirstOrDefault(option => option.IsRequired && !Has(option)) is { } absent)
        {
            throw Absent(absent);
        }
    }

    public static BadInputException Refusal(MethodOption option, string problem) => new($"--{option.Name}: {problem}");

    /// <summary>Whether the user gave it. A default does not count.</summary>
    public bool Has(MethodOption option) => _given.ContainsKey(option);

    public string? OptionalText(MethodOption option) => _given.GetValueOrDefault(option) ?? option.Default;

    /// <summary>A text, a choice as it is declared, or a column's name.</summary>
    public string Text(MethodOption option) => OptionalText(option) ?? throw Absent(option);

    public double Number(MethodOption option) => Uncertain(option).Value;

    public double? OptionalNumber(MethodOption option) => OptionalText(option) is null ? null : Number(option);

    public double[] Numbers(MethodOption option) =>
        [.. MethodOption.Items(Text(option)).Select(item => Read(option, item, option.Measure).Value)];

    public int Count(MethodOption option) => (int)double.Parse(Text(option), CultureInfo.InvariantCulture);

    /// <summary>A quantity with the margin that the user wrote after it, or zero.</summary>
    public Uncertain Uncertain(MethodOption option) => Read(option, Text(option), option.Measure);

    /// <summary>For an option whose measure depends on the data.</summary>
    public Uncertain Uncertain(MethodOption option, Measure measure) => Read(option, Text(option), measure);

    private static Uncertain Read(MethodOption option, string text, Measure? measure) =>
        option.Read(text, measure, out var value) is { } problem ? throw Refusal(option, problem) : value;

    private static BadInputException Absent(MethodOption option) => new($"--{option.Name} is needed: {option.Description}");
}
