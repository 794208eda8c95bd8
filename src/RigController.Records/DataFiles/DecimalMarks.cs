using RigController.Model.Diagnostics;

namespace RigController.Records.DataFiles;

/// <summary>Decides, column by column, whether a point or a comma marks decimals.</summary>
internal static class DecimalMarks
{
    private const int ClearLead = 3;

    public static NumberStyle[] Find(TableLayout layout, string path, ReadOptions options)
    {
        var width = layout.Headings.Length;
        if (options.DecimalMark is { } given)
        {
            return [.. Enumerable.Repeat(new NumberStyle(given, Grouped: true), width)];
        }

        var evidence = Enumerable.Range(0, width).Select(column => Weigh(layout, column)).ToList();
        var proven = evidence.Select(column => column.Mark).OfType<char>().Distinct().ToList();
        char? ofFile = proven is [var only] ? only : null;
        return [.. evidence.Select(column => column switch
        {
            { Mark: { } mark } => new NumberStyle(mark),
            { Doubtful: not { } } => new NumberStyle(ofFile ?? '.'),
            { Doubtful: var (cell, _) } when cell.Contains('.') && ofFile != ',' => new NumberStyle('.'),
            { Doubtful: var (cell, _) } when cell.Contains(',') && (ofFile ?? (layout.Separator == ';' ? ',' : null)) == ',' =>
                new NumberStyle(','),
            _ when ofFile == '.' && layout.Separator == ',' => NumberStyle.Point,
            { Doubtful: var (cell, line) } => throw new BadInputException(
                $"{path}, line {line}: the mark in {Spelling.Quote(cell)} could set off decimals or thousands. "
                + "Say which mark is the decimal one with --decimal comma or --decimal point."),
        })];
    }

    private static (char? Mark, (string Cell, int Line)? Doubtful) Weigh(TableLayout layout, int column)
    {
        var (points, commas) = (0, 0);
        (string, int)? doubtful = null;
        foreach (var row in layout.Rows
            .Where(row => row.KindAt(column) == CellKind.Value && row.Cells[column].AsSpan().ContainsAny('.', ',')))
        {
            var cell = row.Cells[column];
            var (asPoint, asComma) = (Reads(NumberStyle.Point, cell), Reads(NumberStyle.Comma, cell));
            doubtful ??= asPoint && asComma ? (cell, row.Number) : null;
            points += asPoint && !asComma ? 1 : 0;
            commas += asComma && !asPoint ? 1 : 0;
            if (Math.Abs(points - commas) == ClearLead)
            {
                break;
            }
        }

        return (points + commas == 0 ? null : points >= commas ? '.' : ',', doubtful);
    }

    private static bool Reads(NumberStyle style, string cell) =>
        style.TryParse(cell, out _) || style.TryParseWithUnit(cell, out _, out _);
}
