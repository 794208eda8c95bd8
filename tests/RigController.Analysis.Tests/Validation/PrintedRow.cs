using System.Globalization;

namespace RigController.Analysis.Tests.Validation;

/// <summary>A row of one of the published tables, with its columns named without their units.</summary>
internal sealed class PrintedRow(string[] names, string[] cells)
{
    /// <summary>NaN where nothing was printed.</summary>
    public double this[string column] =>
        Text(column) is "" ? double.NaN : double.Parse(Text(column), CultureInfo.InvariantCulture);

    public static List<PrintedRow> Read(string path)
    {
        var lines = File.ReadAllLines(Places.Shared(path));
        var names = lines[0].Split(',').Select(heading => heading.Split(" [")[0]).ToArray();
        return [.. lines.Skip(1).Select(line => new PrintedRow(names, line.Split(',')))];
    }

    public string Text(string column) => cells[Array.IndexOf(names, column)];
}
