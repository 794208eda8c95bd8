using System.Globalization;
using System.Text.RegularExpressions;

namespace RigController.Hardware.Fast;

/// <summary>Where one channel lies in an IIO scan and how its bits are laid out, from its <c>_type</c> attribute.</summary>
internal sealed partial record IioElement(int Start, int Bytes, bool BigEndian, bool Signed, int Bits, int Shift)
{
    /// <summary>
    /// Reads a type such as <c>le:s12/16&gt;&gt;4</c>, for an element that follows byte <paramref name="after"/>.
    /// </summary>
    public static IioElement Parse(string type, int after)
    {
        var match = TypePattern().Match(type.Trim());
        if (!match.Success)
        {
            throw new FormatException($"its sample format '{type.Trim()}' is not a plain integer.");
        }

        int Number(int group) =>
            match.Groups[group].Success ? int.Parse(match.Groups[group].Value, CultureInfo.InvariantCulture) : 0;
        var bytes = Number(4) / 8;
        return new IioElement(
            Align(after, bytes),
            bytes,
            match.Groups[1].Value == "be",
            match.Groups[2].Value is "s" or "S",
            Number(3),
            Number(5));
    }

    /// <summary>Each element, and each whole scan, starts at a multiple of its size.</summary>
    public static int Align(int offset, int size) => (offset + size - 1) / size * size;

    public long Read(ReadOnlySpan<byte> scan)
    {
        var word = 0UL;
        for (var i = 0; i < Bytes; i++)
        {
            word = (word << 8) | scan[Start + (BigEndian ? i : Bytes - 1 - i)];
        }

        var top = (word >> Shift) << (64 - Bits);
        return Signed ? (long)top >> (64 - Bits) : (long)(top >> (64 - Bits));
    }

    /// <summary>Whether a code is at an end of the range. An unsigned zero is an ordinary reading.</summary>
    public bool IsClipped(long code) =>
        Signed ? code == (1L << (Bits - 1)) - 1 || code == -1L << (Bits - 1) : code == (1L << Bits) - 1;

    [GeneratedRegex(@"^(be|le):([suSU])([1-9][0-9]?)/(8|16|32|64)(?:X1)?(?:>>([0-9]{1,2}))?\z")]
    private static partial Regex TypePattern();
}
