using MathNet.Numerics;
using RigController.Analysis.Signals;

namespace RigController.Analysis.Quench;

/// <summary>A quench's flux and coefficient against the surface's excess over the water, theta.</summary>
internal sealed class BoilingCurve
{
    // Nearer the water's temperature than this, a coefficient is mostly noise.
    private const double LeastExcess = 1;

    private readonly QuenchHistory _history;
    private readonly Plate _plate;
    private readonly double _water;

    public BoilingCurve(QuenchHistory history, Plate plate, double water)
    {
        (_history, _plate, _water) = (history, plate, Require.Positive(water, "water temperature in kelvin"));
        Excess = [.. history.Surface.Select(surface => surface - water)];
        Require.That(
            Excess.Max() > LeastExcess,
            $"The plate is never warmer than the water, which is at {water - Celsius.Zero:G4} °C.");
        Coefficient = [.. history.Flux.Zip(Excess, (flux, excess) => excess >= LeastExcess ? flux / excess : double.NaN)];
    }

    public double[] Excess { get; }

    /// <summary>NaN where the surface is within 1 K of the water.</summary>
    public double[] Coefficient { get; }

    /// <summary>
    /// The rows of the critical flux (the peak of nucleate boiling) and of the Leidenfrost point (the trough on its hot side),
    /// or null for one that does not stand out of the noise. The leap as the spray opens is neither.
    /// </summary>
    public static (int? Critical, int? Leidenfrost) Landmarks(QuenchHistory history)
    {
        var flux = history.Flux;
        var peakFrom = new int[flux.Length];
        for (var i = flux.Length - 1; i >= 0; i--)
        {
            peakFrom[i] = i == flux.Length - 1 || flux[i] > flux[peakFrom[i + 1]] ? i : peakFrom[i + 1];
        }

        double Clear(int row) => Math.Max(0.02 * flux[peakFrom[0]], 3 * history.FluxMargin[row]);
        var (trough, deepest, highestSoFar) = (-1, 0.0, flux[0]);
        for (var i = 0; i < flux.Length; i++)
        {
            highestSoFar = Math.Max(highestSoFar, flux[i]);
            var depth = Math.Min(highestSoFar, flux[peakFrom[i]]) - flux[i];
            (trough, deepest) = depth > Math.Max(deepest, Clear(i)) && flux[i] > Clear(i) ? (i, depth) : (trough, deepest);
        }

        var peak = peakFrom[Math.Max(trough, 0)];
        var hottest = history.Surface.Max();
        var cooled = hottest - history.Surface[peak] > 0.15 * (hottest - history.Surface.Min());
        return (cooled && flux[peak] - flux[^1] > Clear(peak) ? peak : null, trough >= 0 ? trough : null);
    }

    /// <summary>
    /// Cadell's (2009) coefficient averaged from the first row on; NaN in that row and near the water's temperature.
    /// </summary>
    public double[] TimeAveragedCoefficient() =>
    [
        .. Excess.Select((excess, i) => i > 0 && Math.Min(excess, Excess[0]) >= LeastExcess
            ? _plate.HeatCapacityPerArea(_history.Surface[i]) * Math.Log(Excess[0] / excess)
                / (_history.Times[i] - _history.Times[0])
            : double.NaN),
    ];

    /// <summary>
    /// The excesses of Cadell's points A to D, read from the averaged coefficient's rate of change over the thesis's ranges.
    /// A point is null where the record does not show it within its range.
    /// </summary>
    public (double? A, double? B, double? C, double? D) PublishedPoints()
    {
        var (averaged, times) = (TimeAveragedCoefficient(), _history.Times);
        var rates = Enumerable.Range(1, times.Length - 2)
            .Select(i => (Excess: Excess[i], Rate: (averaged[i + 1] - averaged[i - 1]) / (times[i + 1] - times[i - 1])))
            .Where(point => double.IsFinite(point.Rate))
            .ToList();
        double? Root(double from, double to, int order, Func<Polynomial, IEnumerable<double>> roots)
        {
            var points = rates.FindAll(point => point.Excess >= from && point.Excess <= to);
            return points.DistinctBy(point => point.Excess).Count() <= order + 1
                ? null
                : roots(Polynomial.Fit([.. points.Select(p => p.Excess - from)], [.. points.Select(p => p.Rate)], order))
                    .Select(root => (double?)(root + from))
                    .FirstOrDefault(root => root >= from && root <= to);
        }

        static IEnumerable<double> Zeros(Polynomial line) => line.Roots().Where(root => root.IsReal()).Select(root => root.Real);
        static IEnumerable<double> Minima(Polynomial slope) => Zeros(slope).Where(x => slope.Differentiate().Evaluate(x) > 0);
        return (
            Root(40, 60, 3, cubic => Minima(cubic.Differentiate())),
            Root(50, 80, 1, Zeros),
            Crest(rates.FindAll(point => point.Excess is >= 80 and <= 250)),
            Root(250, 320, 1, Zeros));
    }

    /// <summary>Fits the rows whose excess lies in a range, or gives null where there are too few.</summary>
    public RegionFit? FitRegion(double from, double to)
    {
        Require.That(from < to, $"A region must end above its start, but one runs from {from:G6} to {to:G6} K.");

        // A derivative reaches two rows each way, so those next to an edge belong partly to the neighbouring region.
        bool Inside(int row) => Excess[row] >= from && Excess[row] <= to && Coefficient[row] > 0;
        var rows = Enumerable.Range(2, Excess.Length - 4).Where(i => Inside(i - 2) && Inside(i) && Inside(i + 2)).ToArray();
        if (rows.DistinctBy(i => Excess[i]).Count() < 4)
        {
            return null;
        }

        var (theta, h) = (rows.Select(i => Excess[i]).ToArray(), rows.Select(i => Coefficient[i]).ToArray());
        var parabola = Polynomial.Fit(theta, h, 2);
        var decay = Regression.Line(theta, [.. h.Select((value, i) => value / _plate.HeatCapacityPerArea(_water + theta[i]))]);
        var misfit = Math.Sqrt(h.Select((value, i) => Math.Pow(value - parabola.Evaluate(theta[i]), 2)).Average());
        var terms = parabola.Coefficients;
        return new RegionFit(from, to, terms[0], terms[1], terms[2], decay.Intercept, decay.Slope.Value, misfit);
    }

    /// <summary>The mean excess of the seven points with the highest rate, if they stand above both ends of the range.</summary>
    private static double? Crest(List<(double Excess, double Rate)> points)
    {
        var sevens = Enumerable.Range(0, Math.Max(0, points.Count - 6))
            .Select(first => points.GetRange(first, 7))
            .Select(seven => (Excess: seven.Average(point => point.Excess), Rate: seven.Average(point => point.Rate)))
            .ToList();
        var top = sevens.DefaultIfEmpty().MaxBy(seven => seven.Rate);
        var noise = Noise.Deviation([.. points.Select(point => point.Rate)]);
        return sevens.Count > 0 && top.Rate > Math.Max(sevens[0].Rate, sevens[^1].Rate) + (3 * noise) ? top.Excess : null;
    }
}

/// <summary>
/// One region of a piecewise fit: h = H1 + H2 theta + H3 theta^2, and h / (rho L c) = B1 + B2 theta.
/// Misfit is the rms distance of the measured h from that parabola.
/// </summary>
internal sealed record RegionFit(double From, double To, double H1, double H2, double H3, double B1, double B2, double Misfit)
{
    public double Coefficient(double excess) => H1 + (excess * (H2 + (excess * H3)));
}
