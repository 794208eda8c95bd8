using System.Globalization;

namespace RigController.Cli.Tests.Rigs;

/// <summary>One row of a thesis's table, by column name without the unit.</summary>
internal sealed class PublishedRow(Dictionary<string, string> cells)
{
    public string this[string column] => cells[column];

    public static List<PublishedRow> Read(string rig, string file)
    {
        var lines = File.ReadAllLines(Places.Shared($"rigs/{rig}/data/{file}")).Select(line => line.Split(',')).ToList();
        var names = lines[0].Select(heading => heading.Split(" [")[0]).ToList();
        return [.. lines.Skip(1).Select(line => new PublishedRow(names.Zip(line).DistinctBy(cell => cell.First).ToDictionary()))];
    }

    public double Number(string column) => double.Parse(cells[column], CultureInfo.InvariantCulture);
}
