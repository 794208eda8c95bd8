using RigController.Analysis.Uncertainty;
using RigController.Model.Diagnostics;
using RigController.Records.DataFiles;
using RigController.Records.Plots;

namespace RigController.Records.Reduction.Statistics;

internal sealed class RepeatsMethod() : Method(
    "repeats", "The mean and repeatability of one result over repeated runs.", Reads.Catalogue, Column, _matching)
{
    public static readonly MethodOption Column =
        MethodOption.Column("column", "A file's column, or a stored result as STEP.VALUE, such as centre.mean_flux.").Required();

    private static readonly MethodOption _matching = MethodOption.Text(
        "matching",
        "The parameters that other runs must share with this one, or none. Default: its procedure and every parameter.");

    public static string[] Parameters(string list) => list == "none" ? [] : MethodOption.Items(list);

    /// <summary>The rows that have the result, and its values in them.</summary>
    public static (DataTable Rows, Readings Values) Read(Request request, Result result, DataTable cases, string which)
    {
        var all = request.Column(cases, Column, null, blanks: true);
        int[] rows = [.. Enumerable.Range(0, cases.Rows).Where(row => !double.IsNaN(all.Values[row]))];
        if (rows.Length < 2)
        {
            result.Warn(rows.Length == 1 ? $"There is only one {which}, so its scatter is unknown."
                : throw new BadInputException($"{cases.Name}: no {which} has a value of {Spelling.Quote(all.Name)}."));
        }

        if (rows.Length < cases.Rows && cases.Lines is not null)
        {
            result.Warn($"{cases.Rows - rows.Length} of the rows have no {all.Name} and were left out.");
        }

        return (cases.Only(rows), all with { Values = Array.ConvertAll(rows, row => all.Values[row]) });
    }

    public override void Reduce(Request request, Result result)
    {
        var cases = request.Source.Cases(request.Has(_matching) ? Parameters(request.Text(_matching)) : null);
        var (rows, readings) = Read(request, result, cases, "run");
        var repeats = Repeats.Of(readings.Values);
        var mean = readings.WithAccuracy(repeats.Mean);
        result.AddInUnitOfData("mean", mean, readings.Unit);
        result.Add("runs", repeats.Count);
        if (repeats.Count > 1)
        {
            result.AddInUnitOfData("deviation", new Uncertain(repeats.Deviation, 0), readings.DifferenceUnit);
            result.AddInUnitOfData("standard_error", new Uncertain(repeats.StandardError, 0), readings.DifferenceUnit);
            if (mean.Value != 0)
            {
                result.Add("rsd", repeats.RelativePopulationDeviation, "%");
            }
        }

        result.AddTable(rows with { Name = "runs" });
        result.Figure = new Figure("Repeated runs", new Chart(
            new Axis("run", ""),
            readings.Axis,
            new Trace("runs", Steps.Counting(repeats.Count), readings.Values, TraceStyle.Points),
            new Trace("mean", [0.5, repeats.Count + 0.5], [mean.Value, mean.Value], TraceStyle.Dashed)
            {
                Margins = [mean.Margin, mean.Margin],
            }));
    }
}
