using System.Text.RegularExpressions;

namespace RigController.Records.DataFiles;

internal enum CellKind
{
    Empty,

    /// <summary>A mark such as NaN or OVER, where a number would be.</summary>
    Missing,

    /// <summary>A number, a date or a time.</summary>
    Value,
    Text,
}

/// <summary>One of a file's first lines, split into cells so that the layout can be worked out.</summary>
internal sealed partial class SampleLine
{
    public SampleLine(int number, ReadOnlySpan<byte> bytes, char separator)
    {
        Number = number;
        Text = TextFile.Decode(bytes);
        Cells = CellSplitter.Split(bytes, separator);
        Kinds = IsRemark(bytes) ? Array.ConvertAll(Cells, cell => cell.Length == 0 ? CellKind.Empty : CellKind.Text)
            : Array.ConvertAll(Cells, KindOf);
        Width = Array.FindLastIndex(Kinds, kind => kind != CellKind.Empty) + 1;
    }

    public int Number { get; }

    public string Text { get; }

    public string[] Cells { get; }

    public CellKind[] Kinds { get; }

    /// <summary>The count of cells without the empty ones at the end.</summary>
    public int Width { get; }

    public int Values => Kinds.Count(kind => kind == CellKind.Value);

    public int Filled => Kinds.Count(kind => kind != CellKind.Empty);

    public static bool IsRemark(ReadOnlySpan<byte> line) =>
        line is [(byte)'#' or (byte)'%', ..] or [(byte)'/', (byte)'/', ..] && !SpreadsheetError().IsMatch(TextFile.Decode(line));

    public static CellKind KindOf(string cell) =>
        cell.Length == 0 ? CellKind.Empty
        : !char.IsAsciiDigit(cell[^1]) && IsMissingMark(cell) ? CellKind.Missing
        : NumberStyle.Point.TryParse(cell, out _) || NumberStyle.Comma.TryParse(cell, out _) || Stamp.TryParse(cell, out _)
            || NumberStyle.Point.TryParseWithUnit(cell, out _, out _) || NumberStyle.Comma.TryParseWithUnit(cell, out _, out _)
            ? CellKind.Value
            : CellKind.Text;

    public static bool IsMissingMark(string cell) => MissingMark().IsMatch(cell);

    public string CellAt(int column) => column < Cells.Length ? Cells[column] : "";

    public CellKind KindAt(int column) => column < Kinds.Length ? Kinds[column] : CellKind.Empty;

    [GeneratedRegex(
        @"^([-+]?(nan|inf|infinity|∞|over|under|ovf|ovl|ovld|overload|overflow|over ?range|under ?range|o\.?l\.?"
        + @"|burn ?out|open|err|error)"
        + @"|n/?a|null|none|#[a-z/0]+[!?]?|[-+*#?]+|-?1\.#(qnan|ind|inf)0*)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex MissingMark();

    [GeneratedRegex(@"^(#N/A|#[A-Z/0]+[!?]|#{3,}(?=[,;\t]+[-0-9]))([,;\t]|$)")]
    private static partial Regex SpreadsheetError();
}
