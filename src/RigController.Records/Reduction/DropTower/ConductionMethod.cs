using RigController.Analysis;
using RigController.Analysis.DropTower;
using RigController.Analysis.Uncertainty;
using RigController.Model.Diagnostics;
using RigController.Model.Units;
using RigController.Records.Plots;

namespace RigController.Records.Reduction.DropTower;

internal sealed class ConductionMethod() : Method(
    "conduction",
    "The air's measured warming under a heated foil, beside what conduction alone and radiation to the bead would give.",
    Reads.Series | Reads.Table,
    [.. VesselReadings.Options, _grid, _radius, _foilArea, _bead, _absorptivity])
{
    // Conduction that has not yet arrived would make the ratio a meaningless huge number.
    private const double LeastRise = 0.01;

    private static readonly MethodOption _grid =
        MethodOption.Choice("grid", "fine is 481 nodes and 2 ms; published is the coarse 49 and 10 ms.", "fine", "published")
            .Or("fine");

    private static readonly MethodOption _radius =
        MethodOption.Quantity("radius", Dimension.Length, "The vessel's radius.").Positive().Or("6 in");

    private static readonly MethodOption _foilArea =
        MethodOption.Quantity("foil-area", Dimension.Area, "The foil's radiating area.").Positive().Or("66 in2");

    private static readonly MethodOption _bead =
        MethodOption.Quantity("bead-diameter", Dimension.Length, "The thermocouple bead's diameter.").Positive().Or("0.01 in");

    private static readonly MethodOption _absorptivity =
        MethodOption.Quantity("absorptivity", Measure.Number, "The bead's absorptivity.").Or("0.47");

    public override void Reduce(Request request, Result result)
    {
        var (foil, air, start) = VesselReadings.Read(request, result);
        if (air.Count == 0)
        {
            throw new BadInputException("There are no readings of the air. For a log, give --air and --air-at.");
        }

        var (end, height) = (VesselReadings.End(request), request.Number(VesselReadings.Height));
        var (nodes, step) = request.Text(_grid) == "fine" ? (481, 0.002) : (49, 0.01);
        var steps = Math.Max(1, (int)Math.Round((end - start) / step));
        double[] times = [.. Enumerable.Range(0, steps + 1).Select(i => double.Lerp(start, end, (double)i / steps))];
        var initial = air.Average(probe => probe.History.Values[0]);
        var column = new StillAir(height, initial, nodes);
        var conducted = air.ConvertAll(_ => new double[times.Length]);
        for (var i = 1; i < times.Length; i++)
        {
            column.Advance(times[i] - times[i - 1], foil.At(times[i]));
            foreach (var (station, probe) in air.Index())
            {
                conducted[station][i] = column.At(probe.Distance) - initial;
            }
        }

        List<(string, string, double[])> columns = [("time", "s", times), ("foil", "degC", [.. times.Select(foil.At)])];
        List<Chart> charts = [];
        foreach (var (station, probe) in air.Index())
        {
            var (number, first) = (station + 1, probe.History.Values[0]);
            var radiated = Radiated(request, probe, foil, times);
            var rise = probe.Rise(end);
            result.Add($"rise_{number}", rise, "K");
            Compare(result, $"conduction_{number}", rise, conducted[station][^1]);
            Compare(result, $"radiation_{number}", rise, radiated[^1]);
            result.Add($"distance_{number}", probe.Distance, "mm");
            if (radiated[^1] > 0.5 * Math.Max(rise.Value, 2 * LeastRise))
            {
                result.Warn($"At {probe.Label}, radiation to the bead could explain half of the measured rise or more.");
            }

            columns.Add(($"rise_{number}", "K", [.. times.Select(time => probe.At(time) - first)]));
            columns.AddRange([($"conduction_{number}", "K", conducted[station]), ($"radiation_{number}", "K", radiated)]);
            charts.Add(new Chart(
                Axis.Time,
                new Axis($"rise at {probe.Label}", "K"),
                new Trace(
                    "measured",
                    probe.History.Times,
                    [.. probe.History.Values.Select(value => value - first)],
                    TraceStyle.Points),
                new Trace("conduction alone", times, conducted[station]),
                new Trace("radiation, at most", times, radiated, TraceStyle.Dashed)));
        }

        result.Add("conducted_heat_rate", column.WallFlux * request.Number(_foilArea), "W");
        result.AddTable("conduction", [.. columns]);
        result.Figure = new Figure("Warming of the air", [.. charts.Take(4)]);
    }

    private static void Compare(Result result, string name, Uncertain measured, double modelled)
    {
        result.Add(name, modelled, "K");
        if (modelled >= LeastRise)
        {
            result.Add("rise_over_" + name, new Uncertain(measured.Value / modelled, measured.Margin / modelled));
        }
    }

    private static double[] Radiated(Request request, Probe probe, Probe foil, double[] times)
    {
        var bead = new RadiatedBead(request.Number(VesselReadings.Height), probe.Distance)
        {
            VesselRadius = request.Number(_radius),
            FoilArea = request.Number(_foilArea),
            Diameter = request.Number(_bead),
            Absorptivity = request.Number(_absorptivity),
        };
        var first = probe.History.Values[0];
        var history = bead.History(elapsed => foil.At(Math.Min(times[0] + elapsed, times[^1])), first, times[^1] - times[0]);
        double[] at = [.. history.Select((_, i) => times[0] + (i * RadiatedBead.Step))];
        return [.. times.Select(time => Interpolation.At(at, history, time) - first)];
    }
}
