using RigController.Analysis.Uncertainty;
using RigController.Model.Diagnostics;
using RigController.Model.Units;
using RigController.Records.Plots;

namespace RigController.Records.Reduction.DropTower;

internal sealed class GravityMethod() : Method(
    "gravity",
    "The air's warming in free fall against that on the ground, station by station, from a table of several runs.",
    Reads.Table,
    VesselReadings.Temperature, VesselReadings.Distance, _run, _falling, _ground, SourceOptions.To)
{
    private static readonly MethodOption _run = MethodOption.Column("run", "The column that names each reading's run.").Or("run");

    private static readonly MethodOption _falling = MethodOption.Text("falling", "The runs at 0 g.").Required();

    private static readonly MethodOption _ground = MethodOption.Text("ground", "The runs at 1 g.").Required();

    public override void Reduce(Request request, Result result)
    {
        var end = VesselReadings.End(request);
        var (falling, ground) = (Probes(request, _falling, result), Probes(request, _ground, result));
        double[] distances = [.. falling.Select(station => station.Key).Where(distance => distance > 0 && ground.Contains(distance)).Order()];
        if (distances.Length == 0)
        {
            throw new BadInputException("The runs at 0 g and at 1 g have no air station in common.");
        }

        Uncertain[] Rises(ILookup<double, Probe> group) =>
            [.. distances.Select(distance => Repeats.Of([.. group[distance].Select(probe => probe.Rise(end).Value)]).Mean)];
        var (at0, at1) = (Rises(falling), Rises(ground));
        List<Chart> charts = [];
        foreach (var (i, distance) in distances.Index())
        {
            var repeated = Math.Min(falling[distance].Count(), ground[distance].Count()) > 1;
            result.Add($"difference_{i + 1}", new Uncertain(at0[i].Value - at1[i].Value, repeated ? Uncertain.Combine(at0[i].Margin, at1[i].Margin) : 0), "K");
            result.Add($"rise_0g_{i + 1}", at0[i], "K");
            result.Add($"rise_1g_{i + 1}", at1[i], "K");
            result.Add($"distance_{i + 1}", distance, "mm");
            if (!repeated)
            {
                result.Warn("A station needs two runs or more on each side to show whether its difference exceeds the scatter.");
            }

            charts.Add(new Chart(
                Axis.Time, new Axis($"rise at {falling[distance].First().Label}", "K"), Overlay("0 g", falling[distance]), Overlay("1 g", ground[distance])));
        }

        result.AddTable(
            "gravity",
            ("distance", "mm", distances),
            ("rise_0g", "K", [.. at0.Select(rise => rise.Value)]),
            ("margin_0g", "K", [.. at0.Select(rise => rise.Margin)]),
            ("rise_1g", "K", [.. at1.Select(rise => rise.Value)]),
            ("margin_1g", "K", [.. at1.Select(rise => rise.Margin)]));
        result.Figure = new Figure($"0 g against 1 g, compared at {Numbers.Format(end)} s", [.. charts.Take(4)]);
    }

    private static ILookup<double, Probe> Probes(Request request, MethodOption option, Result result)
    {
        var labels = request.Labels(_run);
        var probes = MethodOption.Items(request.Text(option)).Distinct().SelectMany(run => labels.Contains(run)
            ? VesselReadings.FromRows(request, row => labels[row] == run)
            : throw OptionValues.Refusal(option, $"there is no run {Spelling.Quote(run)}. {Spelling.Suggest(run, labels.Distinct())}"))
            .ToList();
        VesselReadings.WarnOfShortRecords(probes.FindAll(probe => probe.Distance > 0), VesselReadings.End(request), result);
        return probes.ToLookup(probe => probe.Distance);
    }

    // A NaN after each run breaks the line, so that all the runs of a side share one colour.
    private static Trace Overlay(string name, IEnumerable<Probe> runs) => new(
        name,
        [.. runs.SelectMany(run => run.History.Times.Append(run.History.Times[^1]))],
        [.. runs.SelectMany(run => run.History.Values.Select(value => value - run.History.Values[0]).Append(double.NaN))],
        TraceStyle.LineAndPoints);
}
