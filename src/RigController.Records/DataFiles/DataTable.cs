using RigController.Model.Diagnostics;

namespace RigController.Records.DataFiles;

/// <summary>Columns of one length.</summary>
/// <param name="Name">Where it came from, for messages.</param>
/// <param name="Columns">At least one.</param>
internal sealed record DataTable(string Name, IReadOnlyList<DataColumn> Columns)
{
    public int Rows => Columns[0].Values.Length;

    /// <summary>The file's line for each row; null if the table is not from a file.</summary>
    public int[]? Lines { get; init; }

    /// <summary>Null if the table is not from a file.</summary>
    public Dialect? Dialect { get; init; }

    /// <summary>The first line that has fewer cells than the table has columns, if any does.</summary>
    public int? CutShort { get; init; }

    /// <summary>What was left out, or had to be assumed.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The column of that name, in any letter case and with or without its unit.</summary>
    public DataColumn? Find(string name)
    {
        var best = Columns.GroupBy(column => column.Heading.Fit(name.Trim())).MaxBy(group => group.Key)!;
        return best.Key == 0 ? Numbered(name)
            : best.Count() == 1 ? best.First()
            : throw new BadInputException(
                $"{Name}: {best.Count()} columns are called {Spelling.Quote(name)}. Choose by position: "
                + string.Join(" or ", best.Take(8).Select(column => $"'column {Columns.ToList().IndexOf(column) + 1}'")) + ".");
    }

    /// <summary>The column whose name has this word in it, if there is just one.</summary>
    public DataColumn? Like(string word) =>
        Columns.Where(column => column.Name.Split(' ', '_', '-').Contains(word, StringComparer.OrdinalIgnoreCase))
            .ToList() is [var only] ? only : null;

    public DataColumn Column(string name) => Find(name) ?? throw new BadInputException(
        $"{Name} has no column {Spelling.Quote(name)}. {Spelling.Suggest(name, Columns.Select(column => column.Name))}");

    /// <summary>Names a row in a message.</summary>
    public string Place(int row) => Lines is null ? $"{Name}, row {row + 1}" : $"{Name}, line {Lines[row]}";

    public DataTable Only(int[] rows) => this with
    {
        Columns = [.. Columns.Select(column => column.Only(rows))],
        Lines = Lines is null ? null : Array.ConvertAll(rows, row => Lines[row]),
    };

    private DataColumn? Numbered(string name) =>
        int.TryParse(name.Replace("column", "", StringComparison.OrdinalIgnoreCase), out var position)
        && position >= 1 && position <= Columns.Count && (Dialect?.HeadingLine == 0 || !char.IsAsciiDigit(name[0]))
            ? Columns[position - 1]
            : null;
}

/// <summary>How a file was understood.</summary>
/// <param name="Encoding">Such as UTF-8.</param>
/// <param name="Format">The instrument's format, or the general kind.</param>
/// <param name="Separator">What stands between cells.</param>
/// <param name="DecimalMark">A point or a comma.</param>
/// <param name="HeadingLine">Zero if there are no headings.</param>
/// <param name="StatedPeriod">The time between rows in s, if the file states it.</param>
internal sealed record Dialect(
    string Encoding, string Format, char Separator, char DecimalMark, int HeadingLine, double? StatedPeriod)
{
    /// <summary>The temperature scale that a camera states above its image.</summary>
    public Model.Units.Unit? StatedScale { get; init; }
}
