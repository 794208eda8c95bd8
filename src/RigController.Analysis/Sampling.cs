using MathNet.Numerics.Interpolation;
using MathNet.Numerics.Statistics;

namespace RigController.Analysis;

/// <summary>How a record's samples are spaced in time. Times must increase.</summary>
internal static class Sampling
{
    public static double MeanPeriod(ReadOnlySpan<double> times) => (times[^1] - times[0]) / (times.Length - 1);

    public static double ShortestPeriod(ReadOnlySpan<double> times)
    {
        var shortest = double.PositiveInfinity;
        for (var i = 1; i < times.Length; i++)
        {
            shortest = Math.Min(shortest, times[i] - times[i - 1]);
        }

        return shortest;
    }

    /// <summary>Whether every time lies within <paramref name="tolerance"/> periods of an even grid.</summary>
    public static bool IsEven(ReadOnlySpan<double> times, double tolerance)
    {
        var period = MeanPeriod(times);
        for (var i = 1; i < times.Length; i++)
        {
            if (Math.Abs(times[i] - times[0] - (i * period)) > tolerance * period)
            {
                return false;
            }
        }

        return true;
    }

    public static double MedianPeriod(ReadOnlySpan<double> times)
    {
        var periods = new double[times.Length - 1];
        for (var i = 0; i < periods.Length; i++)
        {
            periods[i] = times[i + 1] - times[i];
        }

        return ArrayStatistics.MedianInplace(periods);
    }

    /// <summary>The intervals that are more than <paramref name="periods"/> times as long as is usual in the record.</summary>
    public static List<(double From, double To)> Gaps(ReadOnlySpan<double> times, double periods = 5)
    {
        var longest = periods * MedianPeriod(times);
        var gaps = new List<(double, double)>();
        for (var i = 1; i < times.Length; i++)
        {
            if (times[i] - times[i - 1] > longest)
            {
                gaps.Add((times[i - 1], times[i]));
            }
        }

        return gaps;
    }

    /// <summary>The record on an even grid with the same ends and count, for filters and spectra. Gaps are refused.</summary>
    public static (double[] Values, double Period) Evenly(ReadOnlySpan<double> times, ReadOnlySpan<double> values)
    {
        Require.Series(times, values, 3, "time", "signal");
        var period = MeanPeriod(times);
        if (IsEven(times, tolerance: 0.01))
        {
            return (values.ToArray(), period);
        }

        if (Gaps(times) is [var (from, to), ..])
        {
            throw new AnalysisException(FormattableString.Invariant(
                $"The record has a gap from {from:G6} s to {to:G6} s. Choose a stretch without one."));
        }

        var spline = CubicSpline.InterpolateNaturalSorted(times.ToArray(), values.ToArray());
        var even = new double[times.Length];
        for (var i = 0; i < even.Length; i++)
        {
            even[i] = spline.Interpolate(times[0] + (i * period));
        }

        return (even, period);
    }
}
