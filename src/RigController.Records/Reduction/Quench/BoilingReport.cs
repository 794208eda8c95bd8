using RigController.Analysis;
using RigController.Analysis.Quench;
using RigController.Analysis.Uncertainty;
using RigController.Model.Units;
using RigController.Records.Plots;

namespace RigController.Records.Reduction.Quench;

/// <summary>The results that every quench gives, whether a thermocouple or a camera measured it.</summary>
/// <param name="history">The sprayed face.</param>
/// <param name="plate">The plate.</param>
/// <param name="sensor">For the accuracy of the temperatures.</param>
/// <param name="fluxShare">The 95 % error of the flux's scale, as a share.</param>
internal sealed class BoilingReport(QuenchHistory history, Plate plate, Readings sensor, double fluxShare)
{
    public static readonly MethodOption Regions = MethodOption.Quantities(
        "regions", Measure.TemperatureDifference, "Fit h between these excesses over the water, such as 48,64,163,304,600.");

    public static readonly Axis FluxAxis = new("heat flux", "kW/m2");

    private const string CoefficientUnit = "W/(m2*K)";

    /// <summary>Adds the values and tables, and returns the boiling curve.</summary>
    public Chart Write(Request request, Result result, bool assumesThinPlate)
    {
        var (times, peak) = (history.Times, Array.IndexOf(history.Flux, history.Flux.Max()));
        var heat = Interpolation.Integral(times, history.Flux, times[0], times[^1]);
        result.Add("peak_flux", Flux(peak), "W/m2");
        result.Add("peak_time", times[peak], "s");

        // Noise in between cancels: the heat rests on the first and last temperatures.
        var ends = Uncertain.NormalCoverage * Math.Sqrt(2) * history.Noise * plate.HeatCapacityPerArea(history.Surface[0]);
        var removed = new Uncertain(heat, ends).WithRelative(fluxShare);
        result.Add("heat_removed", removed, "J/m2");
        List<Trace> traces = [new("boiling curve", history.Surface, history.Flux)];
        var (critical, leidenfrost) = BoilingCurve.Landmarks(history);
        var landmarks = new[] { ("critical", "critical flux", critical), ("leidenfrost", "Leidenfrost point", leidenfrost) };
        foreach (var (name, label, found) in landmarks)
        {
            if (found is { } row)
            {
                result.Add(name + "_flux", Flux(row), "W/m2");
                result.Add(name + "_temperature", Temperature(row), "degC");
                traces.Add(new Trace(label, [history.Surface[row]], [history.Flux[row]], TraceStyle.Points));
            }
        }

        // Without the water's temperature, the coldest surface stands in for it.
        var water = request.OptionalNumber(PlateOptions.Water);
        var biot = GreatestBiot(water ?? history.Surface.Min(), water is null ? 0.5 : 0.05);
        if (water is not null || request.Has(Regions))
        {
            WriteCoefficients(request, result, removed, traces);
            result.Add("greatest_biot", biot);
        }

        if (assumesThinPlate && biot > Plate.ThinLimit)
        {
            result.Warn($"The Biot number reaches about {Numbers.Format(biot, 2)}. Above {Numbers.Format(Plate.ThinLimit)} the "
                + "sprayed face is colder than the back and a lumped h reads low; quench --method inverse allows for that.");
        }

        if (history.Surface[^1] > history.Surface[0] + (10 * history.Noise))
        {
            result.Warn("The plate ends warmer than it starts. Flux is positive out of the sprayed face; "
                + "choose the quench with --from and --to.");
        }

        PlateOptions.WarnOfRange(request, result, history.Surface);
        return new Chart(new Axis("surface temperature", "degC"), FluxAxis, traces);
    }

    private Uncertain Flux(int row) => new Uncertain(history.Flux[row], history.FluxMargin[row]).WithRelative(fluxShare);

    // A turning point could lie anywhere that the flux stays within its margin, and at least half a sample away.
    private Uncertain Temperature(int row)
    {
        int Reach(int step)
        {
            var i = Math.Clamp(row + step, 0, history.Flux.Length - 1);
            while (i > 0 && i < history.Flux.Length - 1
                && Math.Abs(history.Flux[i] - history.Flux[row]) < history.FluxMargin[row])
            {
                i += step;
            }

            return i;
        }

        return sensor.WithAccuracy(
            new Uncertain(history.Surface[row], Math.Abs(history.Surface[Reach(-1)] - history.Surface[Reach(1)]) / 2));
    }

    /// <summary>Over the rows that keep a share of the greatest excess, because h is noise where the excess is small.</summary>
    private double GreatestBiot(double water, double share)
    {
        var least = Math.Max(1, share * (history.Surface.Max() - water));
        return history.Surface.Zip(history.Flux)
            .Where(row => row.First - water >= least)
            .Select(row => plate.Biot(row.Second / (row.First - water), row.First))
            .DefaultIfEmpty()
            .Max();
    }

    private void WriteCoefficients(Request request, Result result, Uncertain removed, List<Trace> traces)
    {
        var (times, water) = (history.Times, request.Uncertain(PlateOptions.Water));
        var curve = new BoilingCurve(history, plate, water.Value);
        var duration = times[^1] - times[0];
        var excess = Interpolation.Integral(times, curve.Excess, times[0], times[^1]) / duration;

        // The sensor's gain is in the heat's margin already, and mostly cancels in h, so only its offset is added.
        var mean = Uncertain.Propagate(
            x => x[0] / (x[1] * duration), removed, new(excess, Uncertain.Combine(water.Margin, sensor.Accuracy)));
        result.Add("mean_h", mean, CoefficientUnit);
        result.AddTable(
            "boiling",
            ("time", "s", times),
            ("theta", "K", curve.Excess),
            ("flux", "W/m2", history.Flux),
            ("flux_margin", "W/m2", [.. times.Select((_, row) => Flux(row).Margin)]),
            ("h", CoefficientUnit, curve.Coefficient),
            ("h_averaged", CoefficientUnit, curve.TimeAveragedCoefficient()));
        if (request.Has(Regions))
        {
            WriteRegions(request.Numbers(Regions), curve, result, water.Value, traces);
        }
    }

    private static void WriteRegions(double[] edges, BoilingCurve curve, Result result, double water, List<Trace> traces)
    {
        Require.Series(edges, edges, 2, "list of region edges", "list of region edges");
        var fits = new List<RegionFit>();
        foreach (var (from, to) in edges.Zip(edges.Skip(1)))
        {
            if (curve.FitRegion(from, to) is { } fit)
            {
                fits.Add(fit);
            }
            else
            {
                result.Warn($"Too few samples lie between {Numbers.Format(from)} and {Numbers.Format(to)} K above the water "
                    + "to fit that region.");
            }
        }

        double[] Each(Func<RegionFit, double> value) => [.. fits.Select(value)];
        result.AddTable(
            "regions",
            ("theta_min", "K", Each(fit => fit.From)),
            ("theta_max", "K", Each(fit => fit.To)),
            ("h1", CoefficientUnit, Each(fit => fit.H1)),
            ("h2", "W/(m2*K2)", Each(fit => fit.H2)),
            ("h3", "W/(m2*K3)", Each(fit => fit.H3)),
            ("b1", "1/s", Each(fit => fit.B1)),
            ("b2", "1/(s*K)", Each(fit => fit.B2)),
            ("rms_misfit", CoefficientUnit, Each(fit => fit.Misfit)));

        // A NaN after each region breaks the line there.
        var (least, most) = (curve.Excess.Min(), curve.Excess.Max());
        var drawn = fits.SelectMany(fit => Enumerable.Range(0, 22).Select(step =>
        {
            var theta = double.Lerp(Math.Max(fit.From, least), Math.Min(fit.To, most), Math.Min(step, 20) / 20.0);
            return (Surface: water + theta, Flux: step > 20 ? double.NaN : theta * fit.Coefficient(theta));
        })).ToList();
        traces.Add(
            new Trace("piecewise fit", [.. drawn.Select(p => p.Surface)], [.. drawn.Select(p => p.Flux)], TraceStyle.Dashed));
        var (a, b, c, d) = curve.PublishedPoints();
        foreach (var (name, theta) in new[] { ("a", a), ("b", b), ("c", c), ("d", d) }.Where(point => point.Item2 is not null))
        {
            result.Add($"point_{name}_theta", theta!.Value, "K");
        }
    }
}
