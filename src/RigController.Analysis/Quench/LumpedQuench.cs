using MathNet.Numerics;
using RigController.Analysis.Signals;
using RigController.Analysis.Uncertainty;

namespace RigController.Analysis.Quench;

/// <summary>
/// The thin-plate balance q = -rho L c dT/dt, by a moving average and a central difference (Cadell, 2009).
/// It takes the sprayed face to be at the back face's temperature, so it holds for small Biot numbers only.
/// </summary>
internal static class LumpedQuench
{
    /// <summary>The thesis's three samples, or more where its noise would pass 0.5 % of the steepest cooling.</summary>
    public static int ChooseWindow(double[] times, double[] back)
    {
        Require.Series(times, back, 5, "time", "temperature");
        var noise = Noise.Deviation(back, times);
        var reach = 1;
        while (reach < times.Length / 40
            && SlopeNoise(noise, reach, Sampling.MeanPeriod(times)) > 0.005 * Slopes(times, back, reach).Slopes.Max(Math.Abs))
        {
            reach += 1 + (reach / 4);
        }

        return (2 * reach) + 1;
    }

    /// <param name="times">Seconds; they may be uneven.</param>
    /// <param name="back">Kelvin.</param>
    /// <param name="plate">The plate.</param>
    /// <param name="window">How many samples the moving average spans: an odd number.</param>
    public static QuenchHistory Reduce(double[] times, double[] back, Plate plate, int window)
    {
        Require.That(
            window >= 3 && window % 2 == 1, $"The smoothing must span an odd number of samples from 3 up, not {window}.");
        Require.Series(times, back, (int)Math.Min(int.MaxValue, (2L * window) - 1), "time", "temperature");
        var (reach, count, noise) = (window / 2, times.Length, Noise.Deviation(back, times));
        var (centres, slopes) = Slopes(times, back, reach);
        var (meanTimes, means) = (Filters.MovingAverage(times, window), Filters.MovingAverage(back, window));

        // Where the window does not fit, a parabola through the nearest samples gives the slope.
        var fitted = Math.Min(count, (2 * window) + 1);
        var (head, tail) = (EndSlope(times[..fitted], back[..fitted]), EndSlope(times[^fitted..], back[^fitted..]));
        var history = new QuenchHistory(times, new double[count], new double[count], new double[count], noise);
        var margin = Uncertain.NormalCoverage * SlopeNoise(noise, reach, Sampling.MeanPeriod(times));
        for (var i = 0; i < count; i++)
        {
            var end = i < 2 * reach || slopes.Length < 2 ? head : i >= count - (2 * reach) ? tail : null;
            history.Surface[i] = Interpolation.At(meanTimes, means, times[i]);
            var capacity = plate.HeatCapacityPerArea(history.Surface[i]);
            history.Flux[i] = 0 - (capacity * (end?.Invoke(times[i]) ?? Interpolation.At(centres, slopes, times[i])));
            history.FluxMargin[i] = capacity * margin * (end is null ? 1 : 2);
        }

        return history;
    }

    // Averaging the times as well keeps the points on the curve when sampling is uneven.
    private static (double[] Centres, double[] Slopes) Slopes(double[] times, double[] values, int reach)
    {
        var (t, y) = (Filters.MovingAverage(times, (2 * reach) + 1), Filters.MovingAverage(values, (2 * reach) + 1));
        var inner = Enumerable.Range(2 * reach, times.Length - (4 * reach));
        return (
            [.. inner.Select(i => (t[i + reach] + t[i - reach]) / 2)],
            [.. inner.Select(i => (y[i + reach] - y[i - reach]) / (t[i + reach] - t[i - reach]))]);
    }

    private static double SlopeNoise(double noise, int reach, double period) =>
        noise / (Math.Sqrt(reach) * ((2 * reach) + 1) * period);

    private static Func<double, double> EndSlope(double[] times, double[] values)
    {
        var span = times[^1] - times[0];
        var parabola = Fit.Polynomial([.. times.Select(t => (t - times[0]) / span)], values, 2);
        return time => (parabola[1] + (2 * parabola[2] * (time - times[0]) / span)) / span;
    }
}
