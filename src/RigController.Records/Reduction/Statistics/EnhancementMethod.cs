using RigController.Analysis.Uncertainty;
using RigController.Records.DataFiles;
using RigController.Records.Plots;
using RigController.Records.Reduction.Sources;

namespace RigController.Records.Reduction.Statistics;

internal sealed class EnhancementMethod() : Method(
    "enhancement",
    "The mean of a result over pulsed runs, divided by its mean over steady ones.",
    Reads.Catalogue,
    RepeatsMethod.Column, _pulsed, _steady, _matching)
{
    private static readonly MethodOption _pulsed =
        MethodOption.Text("pulsed", "Which runs are pulsed, such as procedure=measure or mode=pulsed.").Required();

    private static readonly MethodOption _steady =
        MethodOption.Text("steady", "Which runs are steady, in the same form.").Required();

    private static readonly MethodOption _matching =
        MethodOption.Text("matching", "The parameters that other runs must share with this one.").Or("none");

    public override void Reduce(Request request, Result result)
    {
        var cases = request.Source.Cases(RepeatsMethod.Parameters(request.Text(_matching)));
        var (pulsedRows, pulsed) =
            RepeatsMethod.Read(request, result, RowFilter.Apply(cases, request.Text(_pulsed)), "pulsed run");
        var (steadyRows, steady) =
            RepeatsMethod.Read(request, result, RowFilter.Apply(cases, request.Text(_steady)), "steady run");
        var ratio = Repeats.Enhancement(pulsed.Values, steady.Values);
        var (above, below) = (Repeats.Of(pulsed.Values).Mean, Repeats.Of(steady.Values).Mean);
        result.Add("enhancement", ratio);
        result.Add("gain", ratio with { Value = ratio.Value - 1 }, "%");
        result.AddInUnitOfData("pulsed_mean", pulsed.WithAccuracy(above), pulsed.Unit);
        result.AddInUnitOfData("steady_mean", steady.WithAccuracy(below), steady.Unit);
        result.Add("pulsed_runs", pulsed.Values.Length);
        result.Add("steady_runs", steady.Values.Length);

        string?[] Labels(DataTable rows) => [.. Enumerable.Range(0, rows.Rows).Select(rows.Columns[0].TextAt)];
        result.AddTable(new DataTable("runs",
        [
            DataColumn.OfText("run", [.. Labels(pulsedRows), .. Labels(steadyRows)]),
            DataColumn.OfText("mode", [.. pulsed.Values.Select(_ => "pulsed"), .. steady.Values.Select(_ => "steady")]),
            pulsed.Column([.. pulsed.Values, .. steady.Values]),
        ]));
        double[] across = [0.5, Math.Max(pulsed.Values.Length, steady.Values.Length) + 0.5];
        Trace[] Drawn(string name, Readings runs, Uncertain mean) =>
        [
            new(name, Steps.Counting(runs.Values.Length), runs.Values, TraceStyle.Points),
            new($"{name} mean", across, [mean.Value, mean.Value], TraceStyle.Dashed) { Margins = [mean.Margin, mean.Margin] },
        ];
        result.Figure = new Figure("Enhancement by pulsing", new Chart(
            new Axis("run", ""), pulsed.Axis, [.. Drawn("pulsed", pulsed, above), .. Drawn("steady", steady, below)]));
    }
}
