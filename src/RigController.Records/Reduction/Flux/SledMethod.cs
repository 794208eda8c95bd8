using RigController.Analysis;
using RigController.Analysis.Flux;
using RigController.Analysis.Signals;
using RigController.Analysis.Uncertainty;
using RigController.Model.Units;
using RigController.Records.Plots;

namespace RigController.Records.Reduction.Flux;

internal sealed class SledMethod() : Method(
    "sled",
    "Mean heat flux in windows along the travel of a sensor that passes under a jet.",
    Reads.Series,
    [.. WallFlux.Options, _position, _halfWidths, _centres, _speed])
{
    private const double SpeedTolerance = 0.05;

    private static readonly MethodOption _position =
        MethodOption.Column("position", "The sensor's position along the travel.").Or("position");

    private static readonly MethodOption _halfWidths =
        MethodOption.Quantities("half-widths", Dimension.Length, "How far each window reaches from its centre.").Positive()
            .Required();

    private static readonly MethodOption _centres =
        MethodOption.Quantities("centres", Dimension.Length, "The jets' positions.").Or("0 m");

    private static readonly MethodOption _speed =
        MethodOption.Quantity("speed", Dimension.Speed, "The speed intended, to be warned if it is 5% out.").Positive();

    public override IReadOnlyList<MethodOption> NeedsOneOf(Measure? column) => WallFlux.NeedsOneOf(column);

    public override void Reduce(Request request, Result result)
    {
        var wall = WallFlux.Of(request, result);
        var stretch = Series.Within(wall.Flux.Times, request.From, request.To);
        var (times, flux) = (wall.Flux.Times[stretch], wall.Flux.Values[stretch]);
        var positions = request.Series(_position, Dimension.Length).At(times);
        var (centres, halfWidths) =
            (request.Numbers(_centres).Distinct().ToArray(), request.Numbers(_halfWidths).Distinct().ToArray());
        var drawn = halfWidths.ToDictionary(halfWidth => halfWidth, _ => new List<(double X, double Y)>());
        var (start, end) = (times.Length, 0);
        foreach (var (centre, halfWidth) in centres.SelectMany(centre => halfWidths.Select(halfWidth => (centre, halfWidth))))
        {
            var (first, last) = SledPass.Crossing(positions, centre, halfWidth);
            var mean = SledPass.WindowMean(positions, flux, centre, halfWidth);
            var noise = Uncertain.NormalCoverage * (flux.Length > 10 ? Noise.Deviation(flux) : 0) / Math.Sqrt(last - first);
            var margin = Uncertain.Combine(noise, wall.StartMargin(times[first], times[last]));
            var name = $"mean_flux_{Millimetres(halfWidth)}" + (centres is [0] ? "" : $"_at_{Millimetres(centre)}");
            result.Add(name, wall.Flux.WithAccuracy(new Uncertain(mean, margin)), "W/m2");

            // Windows of one width share a line, which NaN breaks between the jets.
            drawn[halfWidth].AddRange([(centre - halfWidth, mean), (centre + halfWidth, mean), (centre, double.NaN)]);
            (start, end) = (Math.Min(start, first), Math.Max(end, last + 1));
        }

        var peak = Enumerable.Range(start, end - start).MaxBy(row => flux[row]);
        result.Add("peak_flux", wall.Flux.WithAccuracy(flux[peak]), "W/m2");
        result.Add("peak_position", positions[peak], "m");
        AddSpeed(request, result, times[start..end], positions[start..end]);
        result.AddTable("sled", ("time", "s", times), ("position", "m", positions), ("flux", "W/m2", flux));

        var byWidth = drawn.Select(window => new Trace(
            $"mean within {Numbers.Format(window.Key * 1000)} mm",
            [.. window.Value.Select(point => point.X)],
            [.. window.Value.Select(point => point.Y)],
            TraceStyle.Dashed));
        result.Figure = new Figure("Heat flux along the travel", new Chart(
            new Axis("position", "mm"), new Axis("heat flux", "kW/m2"), [new Trace("flux", positions, flux), .. byWidth]));
    }

    private static string Millimetres(double length) =>
        Numbers.Format(length * 1000).Replace("-", "minus_").Replace('.', 'p') + "mm";

    private static void AddSpeed(Request request, Result result, double[] times, double[] positions)
    {
        var slope = Regression.Line(times, positions).Slope;
        result.Add("speed", slope with { Value = Math.Abs(slope.Value) }, "m/s");

        // Thirds are long enough for noise in the position to average out.
        var (parts, intended) = (times.Length >= 30 ? 3 : 1, request.OptionalNumber(_speed) ?? Math.Abs(slope.Value));
        var worst = Enumerable.Range(0, parts).Select(part => (part * times.Length / parts)..((part + 1) * times.Length / parts))
            .Select(part => Math.Abs(Regression.Line(times[part], positions[part]).Slope.Value))
            .MaxBy(speed => Math.Abs(speed - intended));
        if (Math.Abs(worst - intended) > SpeedTolerance * intended)
        {
            result.Warn($"The speed strayed to {Numbers.Format(worst, 3)} m/s within the windows, "
                + $"more than 5% from {Numbers.Format(intended, 3)} m/s.");
        }
    }
}
