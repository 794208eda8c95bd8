using RigController.Model.Diagnostics;
using RigController.Model.Units;
using RigController.Records.DataFiles;

namespace RigController.Records.Reduction.Sources;

/// <summary>Conditions such as <c>mode=pulsed,gap=25</c>.</summary>
internal static class RowFilter
{
    public static IEnumerable<(string Name, string Value)> Conditions(string text) => MethodOption.Items(text).Select(condition =>
        condition.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, var value]
            ? (name, value)
            : throw new BadInputException($"{Spelling.Quote(condition)} is not a condition. Write it as NAME=VALUE."));

    public static DataTable Apply(DataTable table, string? conditions)
    {
        foreach (var (name, value) in conditions is null ? [] : Conditions(conditions))
        {
            var column = table.Column(name);
            var rows = Enumerable.Range(0, table.Rows).Where(row => Matches(column.TextAt(row), column.Unit, value)).ToArray();
            table = rows.Length > 0 ? table.Only(rows) : throw new BadInputException(
                $"{table.Name} has no row in which {column.Name} is {Spelling.Quote(value)}. "
                + Spelling.Suggest(value, Enumerable.Range(0, Math.Min(table.Rows, 10_000)).Select(column.TextAt)));
        }

        return table;
    }

    /// <summary>Words match in any letter case. A wanted number with no unit is in the unit of what it is compared with.</summary>
    public static bool Matches(string actual, Unit? unit, string wanted)
    {
        if (!Numbers.TryParse(actual, out var number))
        {
            return actual.Equals(wanted, StringComparison.OrdinalIgnoreCase);
        }

        if (!Numbers.TryParse(wanted, out var other))
        {
            other = Quantity.SwitchWord(wanted) is { } level ? (level ? 1 : 0)
                : unit is not null && Quantity.TryParse(wanted, unit.Dimension, out var quantity, out _) ? unit.FromSi(quantity.Si)
                : double.NaN;
        }

        return Math.Abs(number - other) <= 1e-9 * Math.Abs(number);
    }
}
