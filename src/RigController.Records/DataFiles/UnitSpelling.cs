using System.Text.RegularExpressions;
using RigController.Model.Units;

namespace RigController.Records.DataFiles;

/// <summary>Units as instruments and people write them, which is looser than a rig file allows.</summary>
internal static partial class UnitSpelling
{
    /// <summary>The unit under its usual symbol, or null if the text is none.</summary>
    public static Unit? Read(string text)
    {
        if (text.Length is 0 or > UnitGrammar.LongestUnit)
        {
            return null;
        }

        // The second form is UTF-8 that was read as Windows-1252 and saved again.
        var plain = Typography.Plain(text).Replace("Â", "").Trim('[', ']').Trim();
        plain = plain is ['(', .. var inner, ')'] && !inner.Contains(')') ? inner.Trim() : plain;
        var symbol = plain.ToUpperInvariant().Replace(" ", "").Replace("_", "") switch
        {
            "C" or "°C" or "ºC" or "˚C" or "℃" or "OC" or "\uFFFDC" or "DEGC" or "DEG.C" or "CELSIUS" or "DEGREESC" => "degC",
            "DEGREESCELSIUS" or "GRADC" => "degC",

            // The degree sign in the DOS, Mac, Chinese, Japanese and Korean code pages, read as Windows-1252.
            "ØC" or "¡C" or "¡ÃC" or "¢XC" or "‹C" or "¡ÆC" or "¡Æ" or "¢J" or "Ž" or "¡É" => "degC",
            "F" or "°F" or "ºF" or "˚F" or "℉" or "\uFFFDF" or "DEGF" or "DEG.F" or "FAHRENHEIT" or "DEGREESF" => "degF",
            "K" or "KELVIN" or "°K" or "DEGK" => "K",
            "S" or "SEC" or "SECS" or "SECOND" or "SECONDS" => "s",
            "MS" or "MSEC" or "MILLISECONDS" or "MILLIS" => "ms",
            "US" or "USEC" or "MICROSECONDS" or "MICROS" => "us",
            "MIN" or "MINS" or "MINUTE" or "MINUTES" => "min",
            "HRS" or "HOUR" or "HOURS" => "h",
            "DAYS" => "day",
            "V" or "VOLT" or "VOLTS" or "VDC" or "VAC" => "V",
            "MILLIVOLTS" or "MVOLTS" or "MVDC" => "mV",
            "AMP" or "AMPS" or "ADC" => "A",
            "OHMS" or "OHM" => "ohm",
            "INCH" or "INCHES" or "\"" => "in",
            "DEGREES" => "deg",
            "MM" => "mm",
            "CM" => "cm",
            "IN" => "in",
            "UV" => "uV",
            "W/M2" or "W/M^2" or "W/M²" => "W/m2",
            "KW/M2" or "KW/M^2" or "KW/M²" => "kW/m2",
            "W/CM2" or "W/CM^2" or "W/CM²" => "W/cm2",
            "PA" when plain != "pA" => "Pa",
            "MV" => "mV",
            "HZ" => "Hz",
            "KPA" => "kPa",
            "PSI" or "PSIA" => "psi",
            "LPM" => "L/min",
            _ => plain,
        };
        return symbol is not ("" or "1") && (Unit.TryParse(symbol, out var unit) || Unit.TryParse(FromPrint(symbol), out unit))
            ? unit
            : null;
    }

    /// <summary>Whether two units are the same size, however they are spelt.</summary>
    public static bool Agree(Unit a, Unit b) =>
        a.Dimension == b.Dimension && Math.Abs((a.Scale / b.Scale) - 1) < 1e-9 && Math.Abs(a.Offset - b.Offset) < 1e-9;

    // Compound units as handbooks print them: Btu/hr-sq ft, W/m2-K, W m⁻², kW / m2.
    private static string FromPrint(string text)
    {
        text = string.Concat(
            text.Select(character => "⁻¹²³⁴⋅×".IndexOf(character) is >= 0 and var at ? "-1234**"[at] : character));
        text = CustomaryWord().Replace(text, word => word.Value.ToLowerInvariant().Replace("btu", "Btu"));
        text = Square().Replace(text, "${length}2");
        return Joint().Replace(SpacedOperator().Replace(text, "$1"), "*");
    }

    [GeneratedRegex(@"(?<!\p{L})(btu|hr|ft|sec)(?!\p{L})", RegexOptions.IgnoreCase)]
    private static partial Regex CustomaryWord();

    [GeneratedRegex(@"(?<!\p{L})(?i:sq)\.? ?(?<length>ft|in|[cm]?m)(?!\p{L})\.?")]
    private static partial Regex Square();

    [GeneratedRegex(@" *([/*·]) *")]
    private static partial Regex SpacedOperator();

    // A hyphen before a digit is an exponent's sign, and before any slash it may be a range, as in mV-V.
    [GeneratedRegex(@"(?<=/.*[\p{L}0-9])-(?=[\p{L}°])")]
    private static partial Regex Joint();
}
