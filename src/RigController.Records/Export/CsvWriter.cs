using System.Buffers;
using System.Globalization;
using System.Text;

namespace RigController.Records.Export;

/// <summary>
/// Writes UTF-8 CSV. Numbers are formatted here because an hour at 10 kHz holds 180 million of them, and .NET's general
/// formatter takes several times as long as this one.
/// </summary>
internal sealed class CsvWriter(Stream stream) : IDisposable
{
    private const int LongestNumber = 40;

    private static readonly SearchValues<char> _needQuotes = SearchValues.Create(",;\t\"\r\n");
    private static readonly double[] _powers = [.. Enumerable.Range(0, 19).Select(power => Math.Pow(10, power))];

    private readonly byte[] _buffer = new byte[1 << 16];
    private int _length;
    private bool _inRow;

    /// <summary>Text that a spreadsheet would take for a formula gets an apostrophe in front.</summary>
    public void Text(string text)
    {
        text = text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] || text is ['\t' or '\r', ..] ? "'" + text : text;
        text = text.AsSpan().ContainsAny(_needQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
        BeginCell();
        foreach (var single in Encoding.UTF8.GetBytes(text))
        {
            MakeRoom();
            _buffer[_length++] = single;
        }
    }

    /// <summary>A number to so many significant digits, at most 15; one that is not finite is an empty cell.</summary>
    public void Number(double value, int digits = 12)
    {
        BeginCell();
        var size = Math.Abs(value);
        if (size is >= 1e-3 and < 1e15)
        {
            Positional(value, digits);
        }
        else if (double.IsFinite(value))
        {
            (value + 0.0).TryFormat(
                _buffer.AsSpan(_length),
                out var written,
                size == 0 ? "0" : "G12",
                CultureInfo.InvariantCulture);
            _length += written;
        }
    }

    public void Row(params IEnumerable<string> texts)
    {
        foreach (var text in texts)
        {
            Text(text);
        }

        EndRow();
    }

    public void EndRow()
    {
        MakeRoom();
        _buffer[_length++] = (byte)'\n';
        _inRow = false;
    }

    public void Dispose()
    {
        using (stream)
        {
            stream.Write(_buffer, 0, _length);
        }
    }

    private void Positional(double value, int digits)
    {
        var size = Math.Abs(value);
        var before =
            size >= 1 ? 1
            : size >= 0.1 ? 0
            : size >= 0.01 ? -1
            : -2;
        while (before > 0 && size >= _powers[before])
        {
            before++;
        }

        var decimals = Math.Max(0, digits - before);
        var scaled = (ulong)((size * _powers[decimals]) + 0.5);
        for (; decimals >= 4 && scaled % 10_000 == 0; decimals -= 4)
        {
            scaled /= 10_000;
        }

        for (; decimals > 0 && scaled % 10 == 0; decimals--)
        {
            scaled /= 10;
        }

        Span<byte> text = stackalloc byte[24];
        var start = text.Length;
        for (var place = -decimals; place <= 0 || scaled > 0; place++)
        {
            if (place == 0 && decimals > 0)
            {
                text[--start] = (byte)'.';
            }

            (scaled, var digit) = Math.DivRem(scaled, 10);
            text[--start] = (byte)('0' + digit);
        }

        if (value < 0)
        {
            text[--start] = (byte)'-';
        }

        text[start..].CopyTo(_buffer.AsSpan(_length));
        _length += text.Length - start;
    }

    private void BeginCell()
    {
        MakeRoom();
        if (_inRow)
        {
            _buffer[_length++] = (byte)',';
        }

        _inRow = true;
    }

    private void MakeRoom()
    {
        if (_length > _buffer.Length - LongestNumber)
        {
            var length = _length;
            _length = 0;
            stream.Write(_buffer, 0, length);
        }
    }
}
