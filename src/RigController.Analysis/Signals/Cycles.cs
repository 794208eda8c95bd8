namespace RigController.Analysis.Signals;

/// <summary>An evenly sampled oscillation of known frequency, taken one cycle at a time.</summary>
internal static class Cycles
{
    /// <summary>Half of peak to peak in each whole cycle. Noise and harmonics count, unlike in a spectrum's peak.</summary>
    public static double[] Amplitudes(ReadOnlySpan<double> values, double period, double frequency)
    {
        var perCycle = SamplesPerCycle(values, period, frequency);
        var amplitudes = new double[(int)((values.Length / perCycle) + 1e-9)];
        for (var cycle = 0; cycle < amplitudes.Length; cycle++)
        {
            var (low, high) = (double.PositiveInfinity, double.NegativeInfinity);
            foreach (var value in values[(int)(cycle * perCycle)..Math.Min(values.Length, (int)((cycle + 1) * perCycle) + 1)])
            {
                (low, high) = (Math.Min(low, value), Math.Max(high, value));
            }

            amplitudes[cycle] = (high - low) / 2;
        }

        return amplitudes;
    }

    /// <summary>How far a signal leads a reference sampled with it, in radians from -pi to pi.</summary>
    public static double PhaseLead(ReadOnlySpan<double> values, ReadOnlySpan<double> reference, double period, double frequency)
    {
        Require.SameLength(values, reference, "signal", "reference");
        SamplesPerCycle(values, period, frequency);
        SamplesPerCycle(reference, period, frequency);
        var lead = Tone.Fit(values, period, frequency).Tone.Phase - Tone.Fit(reference, period, frequency).Tone.Phase;
        return Math.IEEERemainder(lead, Math.Tau);
    }

    /// <summary>
    /// The mean cycle of a signal at <paramref name="points"/> even phases, from the crest of the reference (which may be
    /// the signal itself). The phase is followed through the record, because a flame's frequency wanders.
    /// </summary>
    public static double[] PhaseAverage(
        ReadOnlySpan<double> values, ReadOnlySpan<double> reference, double period, double frequency, int points)
    {
        Require.SameLength(values, reference, "signal", "reference");
        Require.Within(points, 2, 10_000, "number of phases");
        SamplesPerCycle(values, period, frequency);
        var perCycle = SamplesPerCycle(reference, period, frequency);
        var window = Math.Min(values.Length, (int)Math.Round(4 * perCycle));
        var crests = new List<double>();
        for (var expected = perCycle / 2; expected < values.Length; expected = crests[^1] + perCycle)
        {
            var start = Math.Clamp((int)expected - (window / 2), 0, values.Length - window);
            var tone = Tone.Fit(reference.Slice(start, window), period, frequency).Tone;
            crests.Add(expected - (Math.IEEERemainder(((expected - start) / perCycle) + (tone.Phase / Math.Tau), 1) * perCycle));
        }

        var lastSample = values.Length - 1;
        crests.RemoveAll(crest => crest < 0 || crest > lastSample);
        Require.That(crests.Count >= 2, $"The record holds no whole cycle of {frequency:G6} Hz from crest to crest.");
        var mean = new double[points];
        for (var cycle = 1; cycle < crests.Count; cycle++)
        {
            for (var point = 0; point < points; point++)
            {
                var position = double.Lerp(crests[cycle - 1], crests[cycle], (double)point / points);
                var sample = (int)position;
                mean[point] += double.Lerp(values[sample], values[sample + 1], position - sample) / (crests.Count - 1);
            }
        }

        return mean;
    }

    private static double SamplesPerCycle(ReadOnlySpan<double> values, double period, double frequency)
    {
        var perCycle = 1 / (Require.Positive(frequency, "frequency") * Require.Positive(period, "sample period"));
        Require.That(perCycle > 2, $"{frequency:G6} Hz is not below half the sampling rate, {0.5 / period:G6} Hz.");
        Require.Samples(values, Math.Max(8, (int)perCycle), "signal");
        return perCycle;
    }
}
