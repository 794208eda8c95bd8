using MathNet.Numerics.Statistics;
using RigController.Analysis;
using RigController.Analysis.Signals;
using RigController.Analysis.Uncertainty;
using RigController.Model.Units;
using RigController.Records.DataFiles;
using RigController.Records.Plots;

namespace RigController.Records.Reduction.Signals;

internal sealed class SpectrumMethod() : Method(
    "spectrum",
    "The frequency and amplitude (zero to peak) of a signal's tallest tone, with its harmonics.",
    Reads.Series,
    _column, Lowest, Highest, _harmonics)
{
    public static readonly MethodOption Lowest =
        MethodOption.Quantity("lowest", Dimension.Frequency, "Look for the tone only above this.");

    public static readonly MethodOption Highest =
        MethodOption.Quantity("highest", Dimension.Frequency, "Look for the tone only below this.").Positive();

    private const int CyclesDrawn = 10;

    /// <summary>The tolerance of an ordinary quartz sample clock.</summary>
    private const double ClockError = 50e-6;

    private static readonly MethodOption _column = MethodOption.Column("column", "The signal.");

    private static readonly MethodOption _harmonics =
        MethodOption.Count("harmonics", "How many harmonics to give, counting the tone itself.").Or("3");

    public static Tone Peak(Request request, Spectrum spectrum) =>
        spectrum.Peak(request.OptionalNumber(Lowest) ?? 0, request.OptionalNumber(Highest) ?? double.PositiveInfinity);

    /// <summary>The 95 % margin that the noise around a frequency puts on the amplitude of a tone there.</summary>
    public static double AmplitudeMargin(Spectrum spectrum, double frequency)
    {
        // Noise gives amplitudes a Rayleigh distribution, whose median is this many standard deviations.
        const double RayleighMedian = 1.1774;
        const int Reach = 400;
        var bin = (int)(frequency / spectrum.BinWidth);
        var around = spectrum.Amplitudes[Math.Max(0, bin - Reach)..Math.Min(spectrum.Amplitudes.Length, bin + Reach)];
        return Uncertain.NormalCoverage * ArrayStatistics.MedianInplace(around) / RayleighMedian;
    }

    /// <summary>The tone behind one found on an even grid, with a warning where that grid spoils other results.</summary>
    public static Tone AtSampleTimes(Series signal, Tone onGrid, Result result, string spoilt)
    {
        var tone = IsEven(signal) ? onGrid : UnevenTone.Behind(signal.Times, signal.Values, onGrid.Frequency);
        if (Math.Abs(1 - (onGrid.Amplitude / tone.Amplitude)) is > 0.02 and var error)
        {
            result.Warn($"The sampling is uneven, so {spoilt} come from interpolated values, "
                + $"in which the tone's amplitude is off by {Numbers.Format(100 * error, 2)}%.");
        }

        return tone;
    }

    public override void Reduce(Request request, Result result)
    {
        var signal = request.Series(_column, null);
        var (values, period) = Sampling.Evenly(signal.Times, signal.Values);
        var spectrum = new Spectrum(values, period);
        var tone = AtSampleTimes(signal, Peak(request, spectrum), result, "the tables, the figure and cycle_amplitude");
        var isEven = IsEven(signal);
        var (noise, unit) = (AmplitudeMargin(spectrum, tone.Frequency), signal.DifferenceUnit);

        // The Cramer-Rao bound, sqrt(3) / pi of the amplitude's relative error per record length, widened for Hann weights.
        var frequency = new Uncertain(tone.Frequency, 0.68 * noise / tone.Amplitude / (values.Length * period))
            .WithRelative(ClockError);
        result.Add("frequency", frequency, "Hz");
        result.AddInUnitOfData("amplitude", new Uncertain(tone.Amplitude, noise).WithRelative(signal.RelativeAccuracy), unit);
        result.Add("period", new Uncertain(1 / tone.Frequency, 0).WithRelative(frequency.Margin / tone.Frequency), "s");
        result.AddInUnitOfData("mean", signal.WithAccuracy(Uncertain.MeanOfRecord(values)), signal.Unit);
        var harmonics = spectrum.Harmonics(tone.Frequency, Math.Min(request.Count(_harmonics), 100)).Skip(1)
            .Select(harmonic => isEven ? harmonic : UnevenTone.Fit(signal.Times, signal.Values, harmonic.Frequency)).ToArray();
        foreach (var (index, harmonic) in harmonics.Index())
        {
            result.AddInUnitOfData(
                $"harmonic_{index + 2}", new Uncertain(harmonic.Amplitude, AmplitudeMargin(spectrum, harmonic.Frequency)), unit);
        }

        if (tone.Amplitude < 2.5 * noise)
        {
            result.Warn("The tallest peak hardly stands above the noise, so the signal may hold no tone at all.");
        }

        var frequencies = spectrum.Amplitudes.Select((_, bin) => bin * spectrum.BinWidth).ToArray();
        result.AddTable(
            new DataTable(
                "spectrum",
                [DataColumn.OfSi("frequency", Unit.Parse("Hz"), frequencies), DataColumn.OfSi(
                    "amplitude", unit, spectrum.Amplitudes)]));
        AddCycles(result, signal, values, period, tone.Frequency);

        var shown = Series.Within(frequencies, 0, (harmonics.Length + 2.5) * tone.Frequency);
        var start = Series.Within(signal.Times, signal.Times[0], signal.Times[0] + (CyclesDrawn / tone.Frequency));
        result.Figure = new Figure(
            "Spectrum",
            new Chart(
                new Axis("frequency", "Hz"),
                new Axis("amplitude", unit),
                new Trace("", frequencies[shown], spectrum.Amplitudes[shown]),
                new Trace($"{Numbers.Format(tone.Frequency, 5)} Hz", [tone.Frequency], [tone.Amplitude], TraceStyle.Points)),
            new Chart(Axis.Time, signal.Axis, new Trace("first cycles", signal.Times[start], signal.Values[start])));
    }

    private static bool IsEven(Series signal) => Sampling.IsEven(signal.Times, tolerance: 0.01);

    // With few samples to a cycle its crests are missed, and only the spectrum's amplitude means anything.
    private static void AddCycles(Result result, Series signal, double[] values, double period, double frequency)
    {
        if (frequency * period <= 1 / 8.0 && values.Length * period * frequency >= 3)
        {
            var cycles = Cycles.Amplitudes(values, period, frequency);
            var times = cycles.Select((_, cycle) => signal.Times[0] + ((cycle + 0.5) / frequency)).ToArray();
            result.AddInUnitOfData(
                "cycle_amplitude", Uncertain.MeanOfRecord(cycles).WithRelative(signal.RelativeAccuracy), signal.DifferenceUnit);
            result.AddTable("cycles", times, DataColumn.OfSi("amplitude", signal.DifferenceUnit, cycles));
        }
    }
}
