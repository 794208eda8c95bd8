using RigController.Analysis.Exchanger;
using RigController.Analysis.Properties;
using RigController.Analysis.Uncertainty;
using RigController.Model.Diagnostics;
using RigController.Model.Units;
using RigController.Records.DataFiles;
using RigController.Records.Plots;

namespace RigController.Records.Reduction.Exchanger;

internal sealed class EnergyBalanceMethod() : Method(
    "energy-balance",
    "A burner's efficiency, and how much of its fuel's heat the measurements account for.",
    Reads.Table | Reads.Series,
    _fuelFlow, _heatingValue, _useful, _lost)
{
    private static readonly MethodOption _fuelFlow =
        MethodOption.Text("fuel-flow", "The fuel's mass flow: a column or a quantity.").Required();

    private static readonly MethodOption _heatingValue = MethodOption
        .Quantity("heating-value", Dimension.Energy / Dimension.Mass, "The fuel's heat by mass. The default is propane's.")
        .Positive().Or("50.06 MJ/kg");

    private static readonly MethodOption _useful = MethodOption.Text(
        "useful", "The useful streams. Each is a power, water:FLOW:IN:OUT, air:FLOW:IN:OUT or lagging:CONDUCTANCE:OUTER:INNER.")
        .Required();

    private static readonly MethodOption _lost = MethodOption.Text("lost", "The exhausts and losses, in the same forms.");

    public override void Reduce(Request request, Result result)
    {
        var release = Uncertain.Propagate(
            x => x[0] * x[1], SteadyValue.Of(request, _fuelFlow, Dimension.MassFlow), request.Uncertain(_heatingValue));
        var (useful, lost) = (Streams(request, _useful), request.Has(_lost) ? Streams(request, _lost) : []);
        static Uncertain Total(List<(string Name, Uncertain Power)> streams) =>
            Uncertain.Propagate(powers => powers.Sum(), [.. streams.Select(stream => stream.Power)]);
        Uncertain From(Func<EnergyBalance, double> formula) =>
            Uncertain.Propagate(x => formula(new EnergyBalance(x[0], x[1], x[2])), release, Total(useful), Total(lost));
        result.Add("efficiency", From(balance => balance.Efficiency));
        result.Add("discrepancy", From(balance => balance.Discrepancy), "%");
        result.Add("release", release, "W");
        result.Add("useful", Total(useful), "W");
        result.Add("lost", Total(lost), "W");

        var streams = useful.Concat(lost).ToList();
        result.AddTable(new DataTable("streams",
        [
            DataColumn.OfText("stream", streams.Select(stream => stream.Name)),
            DataColumn.OfText("kind", streams.Select((_, i) => i < useful.Count ? "useful" : "lost")),
            DataColumn.OfSi("power", Unit.Parse("W"), [.. streams.Select(stream => stream.Power.Value)]),
            DataColumn.OfSi("margin", Unit.Parse("W"), [.. streams.Select(stream => stream.Power.Margin)]),
        ]));

        // Each stream is a box that starts where the one before ended.
        double Sum(int count) => streams.Take(count).Sum(stream => stream.Power.Value);
        result.Figure = new Figure("Energy balance", new Chart(new Axis("stream", ""), new Axis("running total", "kW"),
        [
            .. streams.Select((stream, i) => new Trace(
                $"{i + 1} {stream.Name}", [i + 0.6, i + 1.4, i + 1.4, i + 0.6, i + 0.6],
                [Sum(i), Sum(i), Sum(i + 1), Sum(i + 1), Sum(i)])),
            new Trace("fuel's release", [0.5, streams.Count + 0.5], [release.Value, release.Value], TraceStyle.Dashed),
        ]));
    }

    private static List<(string Name, Uncertain Power)> Streams(Request request, MethodOption option) =>
        [.. MethodOption.Items(request.Text(option)).Select(stream => (stream, Power(request, option, stream)))];

    private static Uncertain Power(Request request, MethodOption option, string stream)
    {
        Uncertain Value(string text, Measure measure) => SteadyValue.Of(request, option, text, measure);
        Uncertain Carried(Uncertain flow, string from, string to, Func<double, double, double, double> formula) =>
            Uncertain.Propagate(
                x => formula(x[0], x[1], x[2]), flow, Value(from, Measure.Temperature), Value(to, Measure.Temperature));
        return stream.Split(':', StringSplitOptions.TrimEntries) switch
        {
            // Tables often print a loss as negative.
            [var power] when Value(power, Dimension.Power) is var given => given with { Value = Math.Abs(given.Value) },
            ["water", var flow, var from, var to] =>
                Carried(SteadyValue.WaterFlow(request, option, flow), from, to, Water.HeatRate),
            ["air", var flow, var from, var to] =>
                Carried(
                    Value(flow, Dimension.MassFlow), from, to, (mass, a, b) => mass * Air.SpecificHeat((a + b) / 2) * (b - a)),
            ["lagging", var conductance, var outer, var inner] =>
                Carried(Value(conductance, Dimension.Conductance), outer, inner, (g, a, b) => g * (b - a)),
            _ => throw OptionValues.Refusal(option, $"{Spelling.Quote(stream)} is no stream. {_useful.Description}"),
        };
    }
}
