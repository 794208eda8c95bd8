using MathNet.Numerics.Optimization;

namespace RigController.Analysis;

internal static class Search
{
    /// <summary>Where a function with one dip is least between two bounds, or the bound that it falls towards.</summary>
    /// <remarks>
    /// By hand because <see cref="GoldenSectionMinimizer"/> leaves its bounds or throws when the least is at one.
    /// </remarks>
    public static double Minimum(Func<double, double> function, double low, double high, double tolerance)
    {
        const double Golden = 0.3819660112501051;
        var best = double.Lerp(low, high, Golden);
        var least = function(best);
        var steps = Math.Log(tolerance / (high - low)) / Math.Log(1 - Golden);
        for (var step = 0; step < steps; step++)
        {
            var trial = double.Lerp(best, high - best > best - low ? high : low, Golden);
            var value = function(trial);
            if (value < least)
            {
                (best, trial, least) = (trial, best, value);
            }

            (low, high) = trial < best ? (trial, high) : (low, trial);
        }

        return best;
    }
}
