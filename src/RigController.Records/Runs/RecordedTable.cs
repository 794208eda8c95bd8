using RigController.Control.Seams;

namespace RigController.Records.Runs;

/// <summary>
/// What a procedure's <c>record</c> steps wrote down. Cells are in their column's unit; an invalid one is NaN.
/// </summary>
internal sealed record RecordedTable(
    string Name,
    IReadOnlyList<(string Name, string Unit)> Columns,
    IReadOnlyList<double> Times,
    IReadOnlyList<double[]> Rows)
{
    public static List<RecordedTable> In(IEnumerable<RigEvent> events) =>
        [
            .. events
                .Where(happening => happening.Kind == EventKind.Reading)
                .GroupBy(cell => cell.Name.Split('.')[0])
                .Select(table => Of(table.Key, [.. table])),
        ];

    private static RecordedTable Of(string name, List<RigEvent> cells)
    {
        var columns = cells.DistinctBy(cell => cell.Name).ToList();
        var places = columns.Index().ToDictionary(column => column.Item.Name, column => column.Index);
        List<double> times = [];
        List<double[]> rows = [];
        HashSet<string> filled = [];
        var tick = 0L;
        foreach (var cell in cells)
        {
            if (rows.Count == 0 || cell.Tick != tick || filled.Contains(cell.Name))
            {
                rows.Add([.. columns.Select(_ => double.NaN)]);
                times.Add(cell.Time);
                filled.Clear();
                tick = cell.Tick;
            }

            filled.Add(cell.Name);
            rows[^1][places[cell.Name]] = cell.Number;
        }

        return new RecordedTable(name, [.. columns.Select(column => (column.Name.Split('.', 2)[^1], column.Unit))], times, rows);
    }
}
