using RigController.Model.Diagnostics;

namespace RigController.Records.DataFiles;

/// <summary>Gives the lines of a stream without copying them. LF, CRLF and CR all end a line.</summary>
internal sealed class LineReader(Stream stream, string path) : IDisposable
{
    private const int MostLinesInCell = 20;

    private byte[] _buffer = new byte[1 << 16];
    private int _start;
    private int _end;
    private bool _exhausted;
    private int _linesRead;

    /// <summary>Where the line last given begins, counting from 1.</summary>
    public int LineNumber { get; private set; }

    /// <summary>Whether the line last given had a line end.</summary>
    public bool WasTerminated { get; private set; }

    /// <summary>The line is good until the next call. A quoted cell may hold line ends.</summary>
    public bool TryRead(out ReadOnlySpan<byte> line)
    {
        LineNumber = ++_linesRead;
        var held = _buffer.AsSpan(_start.._end);
        var stop = held.IndexOfAny((byte)'\n', (byte)'\r', (byte)'"');
        if (stop is > 0 and < Limits.LineBytes && stop + 1 < held.Length && held[stop] != '"' && held[0] >= ' '
            && held[stop - 1] >= ' ')
        {
            // The usual line: whole in the buffer, with no quotes and nothing to trim.
            line = held[..stop];
            WasTerminated = true;
            _start += stop + (held[stop] == '\r' && held[stop + 1] == '\n' ? 2 : 1);
            return true;
        }

        var length = EndOfLine(0);
        if (_start == _end)
        {
            line = default;
            return false;
        }

        if (_buffer.AsSpan(_start, length).Contains((byte)'"'))
        {
            length = EndOfQuotedCell(length);
        }

        line = _buffer.AsSpan(_start, length).Trim("\0\u001a"u8);
        WasTerminated = _start + length < _end;
        _start += PastLineEnd(length);
        return true;
    }

    /// <summary>Counts the lines in place of reading them, and stops soon after so many.</summary>
    public long CountLines(long upTo)
    {
        var (lines, last) = (0L, (byte)'\n');
        for (int count; lines <= upTo && (count = stream.Read(_buffer)) > 0; last = _buffer[count - 1])
        {
            var block = _buffer.AsSpan(0, count);
            var returns = block.Count((byte)'\r');
            lines += block.Count((byte)'\n') + returns - (returns > 0 ? block.Count("\r\n"u8) : 0);
            lines -= last == '\r' && block[0] == '\n' ? 1 : 0;
        }

        return lines + (last is (byte)'\n' or (byte)'\r' ? 0 : 1);
    }

    public void Dispose() => stream.Dispose();

    private static bool EndsInsideQuotes(ReadOnlySpan<byte> text)
    {
        var inside = false;
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] == '"')
            {
                // A quote in the middle of a cell is an inch mark.
                inside = !inside && (i == 0 || text[i - 1] is (byte)',' or (byte)';' or (byte)'\t' or (byte)'"');
            }
        }

        return inside;
    }

    // A quote that nothing closes at the end of a cell soon after is a stray one, and must not swallow the rows below it.
    private int EndOfQuotedCell(int firstLength)
    {
        var length = firstLength;
        for (var extra = 0; extra < MostLinesInCell && EndsInsideQuotes(_buffer.AsSpan(_start, length)); extra++)
        {
            var next = PastLineEnd(length);
            length = EndOfLine(next);
            var added = _buffer.AsSpan(_start + next, length - next);
            if (added.IndexOf((byte)'"') is >= 0 and var quote && !EndsInsideQuotes(_buffer.AsSpan(_start, length)))
            {
                var closesCell = added[(quote + 1)..] is [] or [(byte)',' or (byte)';' or (byte)'\t' or (byte)'"', ..];
                _linesRead += closesCell ? extra + 1 : 0;
                return closesCell ? length : firstLength;
            }
        }

        return firstLength;
    }

    private int PastLineEnd(int length) =>
        Math.Min(_end - _start, length + (_buffer.AsSpan((_start + length).._end).StartsWith("\r\n"u8) ? 2 : 1));

    private int EndOfLine(int from)
    {
        while (true)
        {
            var rest = _buffer.AsSpan((_start + from).._end);
            var found = rest.IndexOfAny((byte)'\n', (byte)'\r');
            var length = from + (found < 0 ? rest.Length : found);
            if (length > Limits.LineBytes)
            {
                throw new BadInputException($"{path}, line {LineNumber}: the line is longer than the limit of 1 MiB.");
            }

            // The byte after a CR is needed to tell it from a CRLF.
            if (_exhausted || (found >= 0 && found + 1 < rest.Length))
            {
                return length;
            }

            Fill();
        }
    }

    private void Fill()
    {
        var held = _end - _start;
        var target = held > _buffer.Length / 2 ? new byte[_buffer.Length * 2] : _buffer;
        Array.Copy(_buffer, _start, target, 0, held);
        var count = stream.Read(target, held, target.Length - held);
        (_buffer, _start, _end, _exhausted) = (target, 0, held + count, count == 0);
    }
}
