using MathNet.Numerics.Statistics;

namespace RigController.Analysis.Uncertainty;

/// <summary>One result over repeated runs. The deviation divides by n - 1, and the mean's margin uses Student's t.</summary>
internal readonly record struct Repeats(int Count, Uncertain Mean, double Deviation)
{
    public double StandardError => Deviation / Math.Sqrt(Count);

    /// <summary>The deviation, dividing by n, over the mean: the form of repeatability that Psimas (2010) prints.</summary>
    public double RelativePopulationDeviation => Deviation * Math.Sqrt((Count - 1.0) / Count) / Math.Abs(Mean.Value);

    /// <summary>A single run has no scatter to judge by, and gives a deviation and margin of zero.</summary>
    public static Repeats Of(ReadOnlySpan<double> results)
    {
        Require.Samples(results, 1, "set of runs");
        if (results.Length == 1)
        {
            return new Repeats(1, new Uncertain(results[0], 0), 0);
        }

        var (mean, deviation) = ArrayStatistics.MeanStandardDeviation(results.ToArray());
        var margin = Uncertain.CoverageFactor(results.Length - 1) * deviation / Math.Sqrt(results.Length);
        return new Repeats(results.Length, new Uncertain(mean, margin), deviation);
    }

    /// <summary>
    /// The mean of pulsed runs over that of steady ones. Errors of gain and effusivity cancel, leaving scatter.
    /// </summary>
    public static Uncertain Enhancement(ReadOnlySpan<double> pulsed, ReadOnlySpan<double> steady)
    {
        var (above, below) = (Of(pulsed).Mean, Of(steady).Mean);
        Require.That(below.Value != 0, $"The steady runs average zero, so there is no enhancement to give.");
        var ratio = above.Value / below.Value;
        return new Uncertain(ratio, Uncertain.Combine(above.Margin, ratio * below.Margin) / Math.Abs(below.Value));
    }
}
