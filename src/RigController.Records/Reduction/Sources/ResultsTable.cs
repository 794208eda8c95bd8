using RigController.Control.Seams;
using RigController.Model.Diagnostics;
using RigController.Model.Units;
using RigController.Records.DataFiles;
using RigController.Records.Runs;

namespace RigController.Records.Reduction.Sources;

/// <summary>
/// The stored results of a rig's completed runs as a table: a row for each run, or each repetition within one, and a column for
/// each parameter and each result (<c>centre.mean_flux</c>). Simulated and real runs are never mixed.
/// </summary>
internal static class ResultsTable
{
    /// <param name="run">Any one of the runs.</param>
    /// <param name="alike">
    /// The parameters that the others must share with it; null for its procedure and every parameter.
    /// </param>
    public static DataTable Of(StoredRun run, IEnumerable<string>? alike)
    {
        var data = new DataFolder(Path.GetDirectoryName(Path.GetDirectoryName(run.Folder))!);
        var shared = alike?.Select(name => Parameter(run, name) ?? throw new BadInputException(
            $"Run {run.Id} has no parameter {Spelling.Quote(name)}. "
            + $"{Spelling.Suggest(name, run.Header.Parameters.Select(p => p.Name))}"))
            .ToList() ?? run.Header.Parameters;
        var rows = data.RunIds().Select(data.TryOpen).OfType<StoredRun>()
            .Where(other => other.Header.Rig == run.Header.Rig && other.Header.Simulated == run.Header.Simulated)
            .Where(other => alike is not null || other.Header.Procedure == run.Header.Procedure)
            .Where(other => shared.All(mine => Parameter(other, mine.Name) is { } theirs && Same(mine, theirs)))
            .Where(other => other.Status().Outcome == Outcome.Completed)
            .SelectMany(Rows).ToList();
        if (rows.Count == 0)
        {
            throw new BadInputException($"No completed run like {run.Id} has stored results.");
        }

        return new DataTable($"the catalogue of {run.Header.Rig}",
        [
            DataColumn.OfText("run", rows.Select(row => row.Run.Id)),
            DataColumn.OfText("procedure", rows.Select(row => row.Run.Header.Procedure)),
            DataColumn.OfText(RowFilter.TagColumn, rows.Select(row => string.Join(',', row.Run.Tags.All()))),
            .. rows.SelectMany(row => row.Cells.Values).DistinctBy(cell => cell.Name).Select(first => Column(first, rows)),
        ]);
    }

    private static RunParameter? Parameter(StoredRun run, string name) =>
        run.Header.Parameters.FirstOrDefault(known => known.Name == name);

    private static bool Same(RunParameter a, RunParameter b) => InSi(a).SequenceEqual(InSi(b));

    private static IEnumerable<string> InSi(RunParameter parameter) =>
        (parameter.Values ?? [parameter.Value])
            .Select(value => Numbers.Format(Unit.Parse(parameter.Unit).ToSi(value), digits: 9));

    private static IEnumerable<Row> Rows(StoredRun run) => run.Results.All()
        .Where(group => group.Values.Count > 0)
        .GroupBy(group => RunAnalyses.Unnumbered(group.Name).Repetition)
        .Select(repetition =>
            new Row(run, run.Header.Parameters.Select(given => new ResultValue(given.Name, given.Value, given.Unit))
            .Concat(repetition.SelectMany(group => group.Values.Select(value =>
                value with { Name = $"{RunAnalyses.Unnumbered(group.Name).Name}.{value.Name}" })))
            .DistinctBy(cell => cell.Name).ToDictionary(cell => cell.Name)));

    private static DataColumn Column(ResultValue first, List<Row> rows)
    {
        var unit = Unit.TryParse(first.Unit, out var known) ? known : Unit.None;
        var cells = rows.ConvertAll(row => row.Cells.GetValueOrDefault(first.Name) is { } cell
            && Unit.TryParse(cell.Unit, out var its) && its.Dimension == unit.Dimension
                ? (Si: its.ToSi(cell.Value), Margin: (cell.Uncertainty ?? 0) * its.Scale)
                : (Si: double.NaN, Margin: double.NaN));
        return DataColumn.OfSi(first.Name, unit, [.. cells.Select(cell => cell.Si)]) with
        {
            Accuracy = cells.Select(cell => cell.Margin).Where(double.IsFinite).DefaultIfEmpty().Average(),
        };
    }

    private sealed record Row(StoredRun Run, Dictionary<string, ResultValue> Cells);
}
