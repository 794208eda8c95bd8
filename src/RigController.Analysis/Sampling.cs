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
}
