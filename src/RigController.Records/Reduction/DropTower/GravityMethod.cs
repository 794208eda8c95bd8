using System.Text.RegularExpressions;
using RigController.Analysis.Uncertainty;
using RigController.Model.Diagnostics;
using RigController.Records.DataFiles;
using RigController.Records.Plots;
using RigController.Records.Reduction.Sources;

namespace RigController.Records.Reduction.DropTower;

internal sealed partial class GravityMethod() : Method(
    "gravity",
    "The air's warming in free fall against that on the ground, from a rig's stored runs or a table of several runs.",
    Reads.Table | Reads.Catalogue,
    VesselReadings.Temperature, VesselReadings.Distance, _run, _falling, _ground, _matching, SourceOptions.To)
{
    private static readonly MethodOption _run =
        MethodOption.Column("run", "In a table: the column that names each run.").Or("run");

    private static readonly MethodOption _falling =
        MethodOption.Text("falling", "The runs at 0 g: their names in a table, or a condition such as procedure=drop.")
            .Required();

    private static readonly MethodOption _ground = MethodOption.Text("ground", "The runs at 1 g, in the same form.").Required();

    private static readonly MethodOption _matching =
        MethodOption.Text("matching", "The parameters that other stored runs must share with this one.");

    public override void Reduce(Request request, Result result)
    {
        var (falling, ground) = (Rises(request, _falling, result), Rises(request, _ground, result));
        double[] distances = [.. falling.Select(station => station.Key).Where(ground.Contains).Order()];
        if (distances.Length == 0)
        {
            throw new BadInputException("The runs at 0 g and at 1 g have no air station in common.");
        }

        Uncertain[] Means(ILookup<double, double> rises) =>
            [.. distances.Select(distance => Repeats.Of([.. rises[distance]]).Mean)];
        var (at0, at1) = (Means(falling), Means(ground));
        foreach (var (i, distance) in distances.Index())
        {
            var repeated = Math.Min(falling[distance].Count(), ground[distance].Count()) > 1;
            var margin = repeated ? Uncertain.Combine(at0[i].Margin, at1[i].Margin) : 0;
            result.Add($"difference_{i + 1}", new Uncertain(at0[i].Value - at1[i].Value, margin), "K");
            result.Add($"rise_0g_{i + 1}", at0[i], "K");
            result.Add($"rise_1g_{i + 1}", at1[i], "K");
            result.Add($"distance_{i + 1}", distance, "mm");
            if (!repeated)
            {
                result.Warn("A station needs two runs or more on each side to show whether its difference exceeds the scatter.");
            }
        }

        Trace Profile(string name, Uncertain[] rises) =>
            new(name, distances, [.. rises.Select(rise => rise.Value)], TraceStyle.LineAndPoints)
            {
                Margins = [.. rises.Select(rise => rise.Margin)],
            };
        var (zero, one) = (Profile("0 g", at0), Profile("1 g", at1));
        result.AddTable(
            "gravity",
            ("distance", "mm", distances),
            ("rise_0g", "K", zero.Y),
            ("margin_0g", "K", zero.Margins!),
            ("rise_1g", "K", one.Y),
            ("margin_1g", "K", one.Margins!));
        result.Figure = new Figure(
            "0 g against 1 g", new Chart(new Axis("distance below the heater", "mm"), new Axis("rise", "K"), zero, one));
    }

    /// <summary>Each run's rise, by distance.</summary>
    private static ILookup<double, double> Rises(Request request, MethodOption side, Result result)
    {
        if (!request.Source.HasTable)
        {
            return Stored(RowFilter.Apply(
                request.Source.Cases(request.Has(_matching) ? MethodOption.Items(request.Text(_matching)) : []),
                request.Text(side)));
        }

        var (labels, end) = (request.Labels(_run), VesselReadings.End(request));
        var probes = MethodOption.Items(request.Text(side)).Distinct()
            .SelectMany(run => labels.Contains(run)
                ? VesselReadings.FromRows(request, row => labels[row] == run)
                : throw OptionValues.Refusal(
                    side, $"there is no run {Spelling.Quote(run)}. {Spelling.Suggest(run, labels.Distinct())}"))
            .Where(probe => probe.Distance > 0)
            .ToList();
        VesselReadings.WarnOfShortRecords(probes, end, result);
        return probes.ToLookup(probe => probe.Distance, probe => probe.Rise(end).Value);
    }

    private static ILookup<double, double> Stored(DataTable runs)
    {
        static IEnumerable<double> InSi(DataColumn column) => column.Values.Select(column.Unit!.ToSi);
        var rises = runs.Columns.Where(column => StoredRise().IsMatch(column.Name)).ToList();
        return rises.Count == 0
            ? throw new BadInputException($"{runs.Name} holds no results of the conduction method.")
            : rises.SelectMany(rise => InSi(runs.Column(StoredRise().Replace(rise.Name, ".distance_$1"))).Zip(InSi(rise)))
                .Where(run => double.IsFinite(run.Second))
                .ToLookup(run => run.First, run => run.Second);
    }

    [GeneratedRegex(@"\.rise_(\d+)$")]
    private static partial Regex StoredRise();
}
