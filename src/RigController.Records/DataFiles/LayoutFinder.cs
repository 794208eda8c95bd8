using RigController.Model.Diagnostics;

namespace RigController.Records.DataFiles;

/// <summary>Finds the table in a file by the shape of its lines.</summary>
internal static class LayoutFinder
{
    public static TableLayout Find(Sample sample, string path, ReadOptions options)
    {
        var separator = sample.FindSeparator();
        var layout = Find(sample.Split(separator), separator, path);
        if (separator == ',' && IsOneColumnWithDecimalCommas(layout, options))
        {
            layout = Find(sample.Split(CellSplitter.NoSeparator), CellSplitter.NoSeparator, path);
        }

        return InstrumentFormats.Apply(HeadingRows.Read(layout, path));
    }

    /// <summary>Whether a line has a different word over each column of values, as the headings of a table do.</summary>
    public static bool LooksLikeHeadings(SampleLine line, int[] columns) =>
        columns.Length > 1 && columns.All(column => line.KindAt(column) == CellKind.Text)
        && columns.Select(line.CellAt).Distinct().Count() == columns.Length && !line.Text.StartsWith('#');

    private static TableLayout Find(List<SampleLine> lines, char separator, string path)
    {
        if (lines.Find(line => line.Width > Limits.Columns) is { } wide)
        {
            throw Sample.TooWide(path, wide.Number);
        }

        var settings = InstrumentFormats.SettingsLines(lines);
        var columns = InstrumentFormats.ValueColumns(lines) ?? UsualValueColumns([.. lines.Skip(settings)])
            ?? throw new BadInputException($"{path} has no rows of numbers.");
        var (start, rows) = LargestBlock(lines, settings, columns, separator);
        for (; start > settings && IsSpoiltRow(lines[start - 1], rows[0], columns); start--)
        {
            rows.Insert(0, lines[start - 1]);
        }

        var passedOver =
            lines.Take(start).Skip(settings).Where(line => IsRow(line, columns) && line.Width == rows[0].Width).ToList();
        return new TableLayout
        {
            Separator = separator,
            FirstDataLine = lines[start].Number,
            ValueColumns = columns,
            Headings = new Heading?[rows.Max(row => row.Width)],
            Preamble = lines[..start],
            Rows = rows,
            Warning = passedOver.Count < 2 ? null
                : $"Lines {passedOver[0].Number} to {passedOver[^1].Number} look like another table, and were not read.",
        };
    }

    // Settings have numbers too, but few to a line, and they come first.
    private static int[]? UsualValueColumns(List<SampleLine> lines) => lines
        .Select((line, index) =>
            (Line: line, Weight: Math.Pow(line.Values, 3) / Math.Pow(line.Filled, 2) * (lines.Count + (3.0 * index))))
        .Where(weighed => weighed.Weight > 0)
        .GroupBy(weighed =>
            string.Concat(weighed.Line.Kinds.Take(weighed.Line.Width).Select(kind => HoldsValue(kind) ? 'v' : '-')))
        .MaxBy(shape => shape.Sum(weighed => weighed.Weight))
        ?.Key.Index().Where(cell => cell.Item == 'v').Select(cell => cell.Index).ToArray();

    private static bool HoldsValue(CellKind kind) => kind is CellKind.Value or CellKind.Missing;

    private static bool IsRow(SampleLine line, int[] columns)
    {
        var values = columns.Count(column => line.KindAt(column) == CellKind.Value);
        return values > 0 && line.KindAt(columns[0]) != CellKind.Text && !line.Cells[0].EndsWith(':')
            && values >= columns.Count(column => line.KindAt(column) == CellKind.Text);
    }

    // A first row with a slip in it, such as "ca. 0.5", must not pass for a heading or a setting.
    private static bool IsSpoiltRow(SampleLine line, SampleLine next, int[] columns)
    {
        if (columns.All(column => line.KindAt(column) == CellKind.Missing))
        {
            return line.Text.Any(char.IsLetter);
        }

        var first = line.CellAt(columns[0]);
        var isNearlyNumber = first.Any(char.IsAsciiDigit) && first.Count(char.IsLetter) <= 6
            && !first.AsSpan().ContainsAny("[(:=") && first is not ("X0" or "t0");
        return isNearlyNumber && columns.Length > 1 && line.Width == next.Width
            && columns.Skip(1).All(column => line.KindAt(column) == CellKind.Value);
    }

    // Headings divide a file into blocks, unless they repeat earlier ones.
    private static (int Start, List<SampleLine> Rows) LargestBlock(
        List<SampleLine> lines, int from, int[] columns, char separator)
    {
        List<(int Start, List<SampleLine> Rows)> blocks = [];
        var (seen, open) = (new HashSet<string>(), false);
        for (var i = from; i < lines.Count; i++)
        {
            var line = lines[i];

            // A lone number above the table is a title; below headings it is a row with cells missing.
            if (IsRow(line, columns)
                && (open || 2 * line.Cells.Length > columns[^1] + 1 || (i > 0 && LooksLikeHeadings(lines[i - 1], columns))))
            {
                if (!open)
                {
                    blocks.Add((i, []));
                }

                blocks[^1].Rows.Add(line);
                open = true;
            }
            else if (LooksLikeHeadings(line, columns) && seen.Add(line.Text)
                && (separator != ' ' || blocks is [] or [.., { Rows.Count: 1 }]))
            {
                open = false;
            }
        }

        return blocks.Count > 0 ? blocks.MaxBy(block => block.Rows.Count + (block.Start * 1e-6))
            : (lines.FindIndex(from, line => line.Values > 0), [.. lines.Skip(from).Where(line => line.Values > 0)]);
    }

    private static bool IsOneColumnWithDecimalCommas(TableLayout layout, ReadOptions options) =>
        options.DecimalMark != '.'
        && layout.Rows.All(row => row.Cells.Length <= 2 && !row.Text.Contains('.') && !row.Text.Contains(", ")
            && row.CellAt(1).All(char.IsAsciiDigit) && NumberStyle.Point.TryParse(row.Cells[0], out _))
        && (layout.Preamble is [.., { Cells.Length: 1 }] || (options.DecimalMark == ',' && layout.Preamble.Count == 0));
}
