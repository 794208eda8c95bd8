using MathNet.Numerics.Statistics;

namespace RigController.Analysis.Signals;

internal static class Noise
{
    /// <summary>
    /// The standard deviation of the white noise on a smooth record, from fourth differences, which a cubic does not reach.
    /// Leave <paramref name="times"/> empty for even sampling. Kinks and spikes are trimmed away.
    /// </summary>
    public static double Deviation(ReadOnlySpan<double> values, ReadOnlySpan<double> times = default)
    {
        const int Points = 5;
        if (values.Length < Points)
        {
            return 0;
        }

        var differences = new double[values.Length - Points + 1];
        for (var start = 0; start < differences.Length; start++)
        {
            double sum = 0, norm = 0;
            for (var i = start; i < start + Points; i++)
            {
                var product = 1.0;
                for (var j = start; j < start + Points; j++)
                {
                    product *= j == i ? 1 : times.IsEmpty ? i - j : times[i] - times[j];
                }

                sum += (values[i] - values[start]) / product;
                norm += 1 / (product * product);
            }

            differences[start] = Math.Abs(sum) / Math.Sqrt(norm);
        }

        // 90 % of normal errors lie within 1.645 deviations. A median would read zero on a coarsely rounded record.
        var limit = 4 * ArrayStatistics.QuantileInplace(differences, 0.9) / 1.645;
        return Math.Sqrt(differences.Where(difference => difference <= limit).Average(difference => difference * difference));
    }
}
