using MathNet.Numerics.LinearAlgebra;

namespace RigController.Analysis.Signals;

/// <summary>
/// Tones in an unevenly sampled record. Interpolating onto an even grid finds their frequencies, but rounds off their crests:
/// by 8% at five samples a cycle with one sample in seven lost. So they are fitted again where the samples really are.
/// </summary>
internal static class UnevenTone
{
    /// <summary>As <see cref="Tone.Fit"/>: Hann-weighted least squares beside an offset and a drift.</summary>
    public static Tone Fit(ReadOnlySpan<double> times, ReadOnlySpan<double> values, double frequency)
    {
        const int Terms = 4;
        var (normal, moments) = (new double[Terms, Terms], new double[Terms]);
        for (var i = 0; i < times.Length; i++)
        {
            var share = (times[i] - times[0]) / (times[^1] - times[0]);
            var weight = 1 - Math.Cos(Math.Tau * share);
            var (sin, cos) = Math.SinCos(Math.Tau * frequency * (times[i] - times[0]));
            ReadOnlySpan<double> terms = [cos, sin, 1, share - 0.5];
            for (var row = 0; row < Terms; row++)
            {
                moments[row] += weight * terms[row] * (values[i] - values[0]);
                for (var column = 0; column < Terms; column++)
                {
                    normal[row, column] += weight * terms[row] * terms[column];
                }
            }
        }

        var fit = CreateMatrix.DenseOfArray(normal).PseudoInverse() * CreateVector.Dense(moments);
        return new Tone(frequency, double.Hypot(fit[0], fit[1]), Math.Atan2(-fit[1], fit[0]));
    }

    /// <summary>The true tone behind a peak that was found on the grid of <see cref="Sampling.Evenly"/>.</summary>
    public static Tone Behind(ReadOnlySpan<double> times, ReadOnlySpan<double> values, double peak)
    {
        // Lost samples make that grid slower than the instrument, and it folds the fastest tones back.
        var (tone, unfolded) = (Fit(times, values, peak), (1 / Sampling.MeanPeriod(times)) - peak);
        return unfolded < 0.5 / Sampling.MedianPeriod(times) && Fit(times, values, unfolded) is var faster
            && faster.Amplitude > tone.Amplitude ? faster : tone;
    }
}
