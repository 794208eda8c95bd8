using System.Text;
using System.Text.RegularExpressions;
using RigController.Model.Diagnostics;

namespace RigController.Records.DataFiles;

/// <summary>Picks the rows of names and of units out of the lines above the data.</summary>
internal static partial class HeadingRows
{
    private const int LinesSearched = 12;

    public static TableLayout Read(TableLayout layout, string path)
    {
        var columns = layout.ValueColumns;
        var above = layout.Preamble.Reverse().Take(LinesSearched).Select(line => Recut(line, layout)).ToList();
        var wide = above.Where(line => Spans(line, columns)).ToList();
        var units = UnitsRow(wide, columns);
        var candidates = wide.Where(line => units is null || line.Number < units.Number).ToList();
        var names = candidates.Take(3).FirstOrDefault(NamesTime)
            ?? (units is null ? candidates.Find(line => line.Values == 0) : null)
            ?? candidates.FirstOrDefault();
        if (names is null)
        {
            RefuseNarrowHeadings(above.FirstOrDefault(), layout, path);
        }

        var width = names is null ? layout.Headings.Length : Math.Max(names.Width, columns[^1] + 1);
        var headings = Enumerable.Range(0, width).Select(column =>
        {
            var heading = Heading.Parse(names?.CellAt(column) ?? "").WithUnit(units?.CellAt(column) ?? "");
            return heading.Name.Length > 0 ? heading : heading with { Name = $"column {column + 1}" };
        });
        var between = layout.Preamble.FirstOrDefault(line =>
            line.Number > names?.Number && line.Number != units?.Number && line.Values > 0);
        return layout with
        {
            Headings = [.. headings],
            HeadingLine = names?.Number ?? 0,
            Warning = layout.Warning
                ?? (between is null ? null : $"Line {between.Number}, {Spelling.Quote(between.Text)}, was not taken for a row."),
        };
    }

    private static bool NamesTime(SampleLine line) =>
        line.Values == 0 && line.Cells.Any(cell => UnitSpelling.Read(cell) is null && Heading.Parse(cell).NamesTime);

    // Units stand below names. A row that names the time is one of names, unless the row above it does so too.
    private static SampleLine? UnitsRow(List<SampleLine> upwards, int[] columns)
    {
        foreach (var (line, higher) in upwards.Zip(upwards.Skip(1)).Take(3))
        {
            if (IsUnits(line, columns) && (!NamesTime(line) || NamesTime(higher)))
            {
                return line;
            }

            if (NamesTime(line))
            {
                break;
            }
        }

        return null;
    }

    // Drops the mark from a heading written as a remark, and keeps "name (unit)" together where blanks separate columns.
    private static SampleLine Recut(SampleLine line, TableLayout layout)
    {
        var text = line.Text.TrimStart('#', '%', '/', ' ');
        if (text.StartsWith(layout.Separator) && layout.Separator != ' ')
        {
            // Here the mark is the name of the first column.
            return line;
        }

        if (layout.Separator == ' ' && CellSplitter.Split(Encoding.UTF8.GetBytes(text), ' ').Length > layout.Headings.Length)
        {
            var spaced = WideBlank().Split(text.Trim());
            var cells = spaced.Length == layout.Headings.Length
                ? spaced
                : NameWithUnit().Matches(text).Select(match => match.Value).ToArray();
            return new SampleLine(
                line.Number,
                Encoding.UTF8.GetBytes(cells.Length == layout.Headings.Length ? string.Join('\t', cells) : ""),
                '\t');
        }

        // Blanks split a date from its time of day, though the two may share one heading.
        var sharesHeading = layout.Separator == ' ' && NameWithUnit().Count(text) == layout.Headings.Length - 1
            && layout.Rows[0].Cells is [var date, var clock, _, ..] && Stamp.TryParse($"{date} {clock}", out _);
        return sharesHeading
            ? new SampleLine(
                line.Number,
                Encoding.UTF8.GetBytes(
                    string.Join('\t', NameWithUnit().Matches(text).Select(match => match.Value).Prepend("date"))),
                '\t')
            : new SampleLine(line.Number, Encoding.UTF8.GetBytes(text), layout.Separator);
    }

    private static bool IsSetting(SampleLine line) =>
        line.Cells[0].EndsWith(':') || line.Cells.Contains("=") || line.Cells.Contains(":");

    // The time's heading may be empty, and so may some units.
    private static bool Spans(SampleLine line, int[] columns) =>
        line.Width > 0 && !IsSetting(line) && line.Cells.Length > columns[^1]
        && ((line.Width > columns[^1] && line.Values < line.Filled && 2 * line.Filled >= columns.Length)
            || IsUnits(line, columns));

    private static bool IsUnits(SampleLine line, int[] columns)
    {
        var cells = columns.Select(line.CellAt).Where(cell => cell.Length > 0).ToList();
        var units = cells.Count(cell => cell is ['[', .., ']'] or ['(', .., ')'] || UnitSpelling.Read(cell) is not null);
        return units > 0 && 2 * units >= cells.Count - (cells.Count > 3 ? 1 : 0);
    }

    private static void RefuseNarrowHeadings(SampleLine? line, TableLayout layout, string path)
    {
        var width = layout.ValueColumns[^1] + 1;
        if (line is { Values: 0, Filled: > 1 } && 3 * line.Width > width && !IsSetting(line))
        {
            throw new BadInputException(
                $"{path}, line {layout.FirstDataLine}: there are {width} values under the {line.Width} headings "
                + $"of line {line.Number}. "
                + (layout.Separator == ','
                    ? "If commas mark decimals or thousands as well, save the file with semicolons or tabs."
                    : "Give every column a heading."));
        }
    }

    [GeneratedRegex(@"\s{2,}|\t")]
    private static partial Regex WideBlank();

    [GeneratedRegex(@"[^\s\[(]+(\s*(\[[^\]]*\]|\([^)]*\)))?")]
    private static partial Regex NameWithUnit();
}
