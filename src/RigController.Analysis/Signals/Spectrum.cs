using System.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace RigController.Analysis.Signals;

/// <summary>The one-sided amplitude spectrum of an evenly sampled record, with its offset and drift removed.</summary>
internal sealed class Spectrum
{
    // Anything slower than this many cycles in the record cannot be told from drift.
    private const double FewestCycles = 1.75;

    private readonly double[] _values;
    private readonly double _period;

    public Spectrum(ReadOnlySpan<double> values, double period)
    {
        Require.Samples(values, 16, "signal");
        _period = Require.Positive(period, "sample period");
        _values = values.ToArray();
        var count = values.Length;
        var drift = Regression.Line([.. Enumerable.Range(0, count).Select(i => (double)i)], values);

        // Padding puts a bin close to every peak, so that the tallest bin belongs to the tallest tone.
        var bins = new Complex[BitOperations.RoundUpToPowerOf2((uint)count * (count < 1 << 18 ? 2u : 1u))];
        for (var i = 0; i < count; i++)
        {
            bins[i] = (values[i] - drift.At(i)) * (1 - Math.Cos(Math.Tau * (i + 0.5) / count));
        }

        Fourier.Forward(bins, FourierOptions.NoScaling);
        BinWidth = 1 / (bins.Length * period);
        Amplitudes = [.. bins.Take((bins.Length / 2) + 1).Select(bin => 2 * bin.Magnitude / count)];
    }

    public double BinWidth { get; }

    /// <summary>Zero to peak, for the frequencies 0, BinWidth, 2 BinWidth and so on.</summary>
    public double[] Amplitudes { get; }

    /// <summary>The tallest tone in a band, with frequency and amplitude found between the bins.</summary>
    public Tone Peak(double lowest = 0, double highest = double.PositiveInfinity)
    {
        var first = Math.Max(1, Math.Ceiling(Math.Max(lowest, FewestCycles / (_values.Length * _period)) / BinWidth));
        var last = Math.Min(Amplitudes.Length - 2, highest / BinWidth);
        var (best, tallest) = (0, 1e-12 * _values.Max(Math.Abs));
        for (var bin = (int)first; bin <= last; bin++)
        {
            var (left, middle, right) = (Amplitudes[bin - 1], Amplitudes[bin], Amplitudes[bin + 1]);
            if (middle > left && middle >= right)
            {
                var height = middle + ((left - right) * (left - right) / (8 * ((2 * middle) - left - right)));
                (best, tallest) = height > tallest ? (bin, height) : (best, tallest);
            }
        }

        Require.That(
            best > 0,
            $"The signal does not oscillate between {first * BinWidth:G4} and {Math.Min(highest, 0.5 / _period):G4} Hz.");

        // The tone's image would bend the search right up against half the sampling rate.
        var frequency = Search.Minimum(
            f => -Tone.Fit(_values, _period, f).Explained,
            (best - 1) * BinWidth,
            Math.Min(best + 1, Amplitudes.Length - 1.5) * BinWidth,
            1e-4 * BinWidth);
        return Tone.Fit(_values, _period, frequency).Tone;
    }

    /// <summary>The fundamental and its multiples, as many of <paramref name="count"/> as the sampling rate can show.</summary>
    public Tone[] Harmonics(double fundamental, int count) =>
    [
        .. Enumerable.Range(1, count)
            .Select(order => order * fundamental)
            .TakeWhile(frequency => frequency < (0.5 / _period) - BinWidth)
            .Select(frequency => Tone.Fit(_values, _period, frequency).Tone),
    ];
}
