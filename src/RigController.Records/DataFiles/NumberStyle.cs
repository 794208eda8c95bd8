using System.Buffers.Text;
using System.Text;
using System.Text.RegularExpressions;
using RigController.Model.Units;

namespace RigController.Records.DataFiles;

/// <summary>How a column spells its numbers.</summary>
/// <param name="DecimalMark">A point or a comma.</param>
/// <param name="Grouped">Whether the other mark, with no decimal mark after it, sets off thousands.</param>
internal readonly partial record struct NumberStyle(char DecimalMark, bool Grouped = false)
{
    public static readonly NumberStyle Point = new('.', Grouped: true);
    public static readonly NumberStyle Comma = new(',', Grouped: true);

    private const int LongestNumber = 64;

    /// <summary>Bench instruments write 9.9E+37 for an overload.</summary>
    private const double Overload = 9e37;

    /// <summary>The quick way, for plain numbers. An overload reads as NaN.</summary>
    public bool TryParsePlain(ReadOnlySpan<byte> cell, out double value)
    {
        if (DecimalMark == '.' || cell.Length > LongestNumber)
        {
            return TryParseWithPoint(cell, out value);
        }

        Span<byte> swapped = stackalloc byte[cell.Length];
        cell.Replace(swapped, (byte)',', (byte)'.');
        return TryParseWithPoint(swapped, out value) && !cell.Contains((byte)'.');
    }

    /// <summary>Also takes thousands set off, a typographic minus and full-width digits.</summary>
    public bool TryParse(string cell, out double value)
    {
        value = double.NaN;
        if (cell.Length is 0 or > LongestNumber)
        {
            return false;
        }

        var text = Ascii.IsValid(cell) ? cell : Typography.Plain(cell);
        text = text is ['+' or '-', ' ', ..] ? text[0] + text[1..].TrimStart() : text;
        var grouped = (DecimalMark == '.' ? GroupedWithPoint() : GroupedWithComma()).Match(text);
        if (grouped.Success && (Grouped || grouped.Groups["fraction"].Success || grouped.Groups["mark"].Value is " " or "'"))
        {
            text = text.Replace(grouped.Groups["mark"].Value, "");
        }

        return TryParsePlain(Encoding.UTF8.GetBytes(text), out value);
    }

    /// <summary>A number with its unit in the same cell, such as <c>20.5 °C</c>.</summary>
    public bool TryParseWithUnit(string cell, out double value, out Unit? unit)
    {
        var match = NumberAndUnit().Match(cell);
        unit = match.Success ? UnitSpelling.Read(match.Groups[2].Value) : null;
        return TryParse(match.Groups[1].Value, out value) && unit is not null;
    }

    private static bool TryParseWithPoint(ReadOnlySpan<byte> cell, out double value)
    {
        var parsed = Utf8Parser.TryParse(cell, out value, out var used) && used == cell.Length;
        value = parsed && Math.Abs(value) < Overload ? value : double.NaN;
        return parsed;
    }

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}(?<mark>[, '])[0-9]{3}(\k<mark>[0-9]{3})*(?<fraction>\.[0-9]*)?$")]
    private static partial Regex GroupedWithPoint();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}(?<mark>[. '])[0-9]{3}(\k<mark>[0-9]{3})*(?<fraction>,[0-9]*)?$")]
    private static partial Regex GroupedWithComma();

    [GeneratedRegex(@"^([-+\u2212]?[0-9][0-9.,]{0,30}(?:[eE][-+]?[0-9]{1,3})?)\s?([\p{L}°%℃℉].{0,20})$")]
    private static partial Regex NumberAndUnit();
}
