namespace RigController.Records.DataFiles;

/// <summary>
/// Walks the cells of a line, trimmed and unquoted. A space as the separator stands for any run of blanks.
/// By hand because CSV libraries take neither that, nor an inch mark in a title, nor two encodings in one file.
/// </summary>
internal ref struct CellSplitter(ReadOnlySpan<byte> line, char separator)
{
    /// <summary>The separator of a file that has one column.</summary>
    public const char NoSeparator = '\n';

    private ReadOnlySpan<byte> _rest = separator == ' ' ? line.Trim(" \t"u8) : line;
    private bool _done;

    public ReadOnlySpan<byte> Current { get; private set; }

    public static string[] Split(ReadOnlySpan<byte> line, char separator)
    {
        var cells = new List<string>();
        foreach (var cell in new CellSplitter(line, separator))
        {
            cells.Add(TextOf(cell));
        }

        return [.. cells];
    }

    public static string TextOf(ReadOnlySpan<byte> cell) => TextFile.Decode(cell).Replace("\"\"", "\"").Trim().Trim('\uFEFF');

    public readonly CellSplitter GetEnumerator() => this;

    public bool MoveNext()
    {
        if (_done)
        {
            return false;
        }

        var rest = separator == ' ' ? _rest.TrimStart(" \t"u8) : _rest.TrimStart((byte)' ');
        var closing = rest is [(byte)'"', ..] ? ClosingQuote(rest) : 0;
        var end =
            separator == ' ' ? rest[closing..].IndexOfAny((byte)' ', (byte)'\t') : rest[closing..].IndexOf((byte)separator);
        _done = end < 0;
        var cell = (_done ? rest : rest[..(closing + end)]).TrimEnd((byte)' ');
        Current = closing > 0 && closing == cell.Length - 1 ? cell[1..^1].Trim((byte)' ') : cell;
        _rest = _done ? default : rest[(closing + end + 1)..];
        return true;
    }

    private static int ClosingQuote(ReadOnlySpan<byte> text)
    {
        for (var i = 1; i < text.Length; i++)
        {
            if (text[i] == '"' && (++i == text.Length || text[i] != '"'))
            {
                return i - 1;
            }
        }

        return 0;
    }
}
