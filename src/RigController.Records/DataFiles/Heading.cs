using System.Text.RegularExpressions;
using RigController.Model.Units;

namespace RigController.Records.DataFiles;

/// <summary>A column's heading, taken apart.</summary>
/// <param name="Text">As the file has it.</param>
/// <param name="Name">Without the unit.</param>
/// <param name="UnitText">The unit's usual symbol, or what the file has if that is no known unit; empty if it has none.</param>
/// <param name="Unit">Null if it is absent or unknown.</param>
internal sealed partial record Heading(string Text, string Name, string UnitText = "", Unit? Unit = null)
{
    private const int LongestParsed = 200;

    /// <summary>Whether the name says that this is the time, and the unit does not deny it.</summary>
    public bool NamesTime => (Unit is null || Unit.Dimension == Dimension.Time || Unit == Unit.None)
        && (Name is "t" || (Name is "T" && Unit?.Dimension == Dimension.Time) || TimeName().IsMatch(Name));

    public static Heading Parse(string text)
    {
        var plain = Typography.Plain(text);
        if (plain.Length > LongestParsed)
        {
            return new Heading(text, plain);
        }

        if (Bracketed().Match(plain) is { Success: true } bracketed)
        {
            var (name, inside) = (bracketed.Groups["name"].Value.TrimEnd(' ', '_'), bracketed.Groups["unit"].Value.Trim());
            if (plain[^1] == ']' || UnitSpelling.Read(inside) is not null)
            {
                return new Heading(text, name).WithUnit(inside);
            }
        }

        // HOBO follows the unit with serial numbers in brackets.
        if (Divided().Match(plain.Split(" (LGR")[0]) is { Success: true } divided
            && UnitSpelling.Read(divided.Groups["unit"].Value) is { } stated
            && (stated.Dimension == Dimension.Time ? new Heading(text, divided.Groups["name"].Value).NamesTime
                : !IsSymbol(divided)))
        {
            return new Heading(text, divided.Groups["name"].Value, stated.Symbol, stated);
        }

        // T_s and probe_A hold no unit, so a suffix counts only where it can mean nothing else. It stays in the name.
        var suffix = UnitSuffix().Match(plain);
        return new Heading(text, plain).WithUnit(suffix.Groups["unit"].Value.Replace("_", "/"));
    }

    public static Heading Of(string name, Unit unit) => new(name, name, unit.Symbol, unit);

    public Heading WithUnit(string unitText) =>
        unitText.Length == 0 || (unitText.Trim('[', ']') is "-" && UnitText.Length > 0) ? this
        : UnitSpelling.Read(unitText) is { } unit ? this with { UnitText = unit.Symbol, Unit = unit }
        : Unit is null ? this with { UnitText = unitText.Trim('[', ']', '(', ')') }
        : this;

    /// <summary>How well a typed name fits, from 0 for not at all: letter case and the unit may be left out.</summary>
    public int Fit(string typed) =>
        typed == Text ? 5
        : typed == Name ? 4
        : Loose(typed) == Loose(Text) ? 3
        : Loose(typed) == Loose(Name) ? 2
        : Loose(typed) == Loose(Stem()) ? 1
        : 0;

    private static bool IsSymbol(Match divided) =>
        divided.Groups["unit"].Value is "A" or "m" or "L" or "l" or "g" or "N" or "W" or "J" or "in"
            && !divided.Value.Contains(' ');

    // Spaces may be underscores.
    private static string Loose(string text) => Typography.Plain(text).Replace(" ", "").Replace("_", "").ToUpperInvariant();

    [GeneratedRegex(@"^(?<name>.*?)\s*(?:\[(?<unit>[^\[\]]*)\]|\((?<unit>(?:[^()]|\([^()]*\))*)\))$")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"^(?<name>[^/]+?)(?:\s*/\s*|,\s*|\s+in\s+|\s*(?=°))(?<unit>.+)$")]
    private static partial Regex Divided();

    [GeneratedRegex(
        @"^(?i:(?<stem>time|elapsed|elapsed[_ ]time|timestamp|zeit|temps)[_ ](?<unit>s|sec|seconds|ms|us|ns|min|h))$"
        + @"|^(?<stem>t)[_ ](?<unit>s|ms|us)$|^(?i:(?<unit>seconds|millis|milliseconds|micros))$"
        + @"|^(?<stem>(?i:temp|temperature))[_ ](?<unit>[CFKcf])$"
        + @"|^(?<stem>.+)[_ ](?<unit>degC|degF|mV|uV|Pa|kPa|mm|k?W_m2)$")]
    private static partial Regex UnitSuffix();

    [GeneratedRegex(
        @"^((elapsed|relative|rel\.?|run|test|sample|scan|unix|epoch|date)[ _/&]?)?(time|time[ _]?stamp)"
        + @"([ _](s|sec|seconds|ms|us|ns|min|h))?$"
        + @"|^(elapsed(_\w+)?|epoch|unix|x_value|x-axis|temps|zeit|tiempo|tempo|tijd|tid|czas|aika|время|时间|時間"
        + @"|seconds|millis(econds)?|micros|(?-i:t)[ _](s|ms|us)|(zeit|temps)[_ ](s|ms))$",
        RegexOptions.IgnoreCase)]
    private static partial Regex TimeName();

    // The name without a suffix, an unknown unit, or the <label> that BenchLink adds to a channel's number.
    private string Stem() =>
        UnitSuffix().Match(Name).Groups["stem"] is { Success: true } stem ? stem.Value : Name.Split('(', '<')[0];
}
