using System.Globalization;

namespace RigController.Model.Units;

/// <summary>Numbers as files and messages spell them, whatever the locale.</summary>
internal static class Numbers
{
    /// <summary>Reads a finite number with a decimal point. A comma is refused, never dropped.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    /// <summary>Rounds to significant digits, and keeps clear of exponents over the range people read.</summary>
    public static string Format(double value, int digits = 6)
    {
        var rounded = double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        return (rounded + 0.0).ToString("G15", CultureInfo.InvariantCulture);
    }

    /// <summary>How many characters at the start of the text make an unsigned number.</summary>
    public static int LengthAtStart(ReadOnlySpan<char> text)
    {
        var end = SkipDigits(text, 0);
        if (end < text.Length && text[end] == '.')
        {
            end = SkipDigits(text, end + 1);
        }

        if (end > 0 && end < text.Length && text[end] is 'e' or 'E')
        {
            var digits = end + 1 < text.Length && text[end + 1] is '+' or '-' ? end + 2 : end + 1;
            var after = SkipDigits(text, digits);
            end = after > digits ? after : end;
        }

        return end;
    }

    private static int SkipDigits(ReadOnlySpan<char> text, int at)
    {
        while (at < text.Length && char.IsAsciiDigit(text[at]))
        {
            at++;
        }

        return at;
    }
}
