using MathNet.Numerics.Distributions;
using RigController.Analysis.Signals;

namespace RigController.Analysis.Tests.Signals;

public class SignalTests
{
    [Theory]
    [InlineData(151.67, 10_000, 50_000)]
    [InlineData(135, 5000, 5000)]
    [InlineData(115.5, 4000, 4096)]
    [InlineData(3.3, 1000, 1000)]
    [InlineData(93.7, 200, 601)]
    public void The_peak_is_found_between_bins_beside_an_offset_a_drift_and_noise(double frequency, double rate, int count)
    {
        var noise = new Normal(0, 50, new Random(1));
        var values =
            Sample(count, rate, t => 1e5 + (3000 * t) + (12_200 * Math.Cos((Math.Tau * frequency * t) + 1)) + noise.Sample());

        var peak = new Spectrum(values, 1 / rate).Peak();

        Assert.Equal(frequency, peak.Frequency, 0.005);
        Assert.Equal(12_200, peak.Amplitude, 15.0);
        Assert.Equal(1, peak.Phase, 0.01);
    }

    [Fact]
    public void Harmonics_and_a_band_separate_the_tones()
    {
        var spectrum = new Spectrum(
            Sample(4000, 1000, t => (5 * Math.Sin(Math.Tau * 117.3 * t)) + Math.Sin(Math.Tau * 234.6 * t)), 1e-3);

        Assert.Equal(
            [5, 1, 0, 0], spectrum.Harmonics(spectrum.Peak().Frequency, 9).Select(tone => Math.Round(tone.Amplitude, 3)));
        Assert.Equal(234.6, spectrum.Peak(lowest: 150).Frequency, 1e-3);
    }

    [Fact]
    public void A_flat_signal_has_no_peak() => Assert.Contains(
        "does not oscillate",
        Assert.Throws<AnalysisException>(() => new Spectrum(Sample(100, 10, t => 5 + t), 0.1).Peak()).Message);

    [Fact]
    public void Cycle_amplitudes_follow_a_swelling_wave()
    {
        var amplitudes = Cycles.Amplitudes(Sample(10_000, 10_000, t => (1 + t) * Math.Sin(Math.Tau * 100 * t)), 1e-4, 100);

        Assert.Equal(100, amplitudes.Length);
        Assert.All(amplitudes, (amplitude, cycle) => Assert.Equal(1 + ((cycle + 0.5) / 100), amplitude, 1e-3));
    }

    [Fact]
    public void A_delayed_channel_lags() => Assert.Equal(
        -2.5,
        Cycles.PhaseLead(
            Sample(999, 5000, t => Math.Sin((700 * t) - 2.5)), Sample(999, 5000, t => Math.Sin(700 * t)), 2e-4, 700 / Math.Tau),
        1e-6);

    [Fact]
    public void Phase_averaging_follows_a_wandering_frequency()
    {
        static double Phase(double t) => (Math.Tau * 150 * t) + (6 * Math.Sin(2 * t));
        var noise = new Normal(0, 0.3, new Random(2));
        var values = Sample(50_000, 10_000, t => 7 + Math.Sin(2 * Phase(t)) + noise.Sample());

        var cycle = Cycles.PhaseAverage(values, Sample(50_000, 10_000, t => Math.Cos(Phase(t))), 1e-4, 150, 16);

        Assert.All(cycle, (value, point) => Assert.Equal(7 + Math.Sin(2 * Math.Tau * point / 16), value, 0.04));
    }

    [Fact]
    public void Moving_averages_are_centred()
    {
        Assert.Equal(608.47, Filters.MovingAverage([612.41, 608.45, 604.54], 3)[1], 0.005);
        Assert.Equal([0, 0, 1, 2, 2, 2, 1, 0, 0], Filters.MovingAverage([0, 0, 0, 0, 8, 0, 0, 0, 0], 4));
    }

    [Fact]
    public void The_low_pass_keeps_slow_content_in_place_and_removes_fast_content()
    {
        static double Slow(double t) => 300 + (40 * t) + Math.Sin(Math.Tau * 20 * t);

        var filtered = Filters.LowPass(Sample(2001, 10_000, t => Slow(t) + Math.Sin(Math.Tau * 2000 * t)), 1e-4, 500);

        Assert.All(filtered, (value, i) => Assert.Equal(Slow(i * 1e-4), value, 0.005));
    }

    [Theory]
    [InlineData(200)]
    [InlineData(10_000)]
    public void The_notch_removes_hum_right_up_to_the_ends(int rate)
    {
        static double Wanted(double t) => 300 + (10 * t) + (3 * Math.Sin(Math.Tau * 2 * t));

        var filtered = Filters.Notch(Sample(3 * rate, rate, t => Wanted(t) + Math.Sin((Math.Tau * 60 * t) + 1)), 1.0 / rate, 60);

        Assert.All(filtered, (value, i) => Assert.Equal(Wanted((double)i / rate), value, 0.005));
    }

    [Fact]
    public void Spikes_go_and_a_step_stays()
    {
        var noise = new Normal(0, 0.01, new Random(3));
        var values = Sample(400, 1, t => (t < 200 ? 1 : 2) + (t % 50 == 25 ? 1 : 0) + noise.Sample());

        var (cleaned, replaced) = Filters.RejectSpikes(values);

        Assert.Equal(8, replaced);
        Assert.All(cleaned, (value, i) => Assert.Equal(i < 200 ? 1 : 2, value, 0.05));
    }

    [Fact]
    public void Noise_is_measured_under_a_steep_unevenly_sampled_curve()
    {
        var random = new Random(4);
        var times = Sample(3000, 100, t => t + (0.008 * random.NextDouble()));

        Assert.Equal(
            0.1,
            Noise.Deviation([.. times.Select(t => (700 * Math.Exp(-t / 5)) + Normal.Sample(random, 0, 0.1))], times),
            0.005);
    }

    [Fact]
    public void Uneven_records_are_resampled_and_gaps_are_named()
    {
        var random = new Random(5);
        var times = Sample(2000, 1000, t => t + (0.0006 * random.NextDouble()));

        var (values, period) = Sampling.Evenly(times, [.. times.Select(t => Math.Sin(Math.Tau * 80 * t))]);

        Assert.Equal(1, new Spectrum(values, period).Peak().Amplitude, 0.002);
        var error = Assert.Throws<AnalysisException>(() => Sampling.Evenly([0, 1, 2, 3, 20], [0, 0, 0, 0, 0]));
        Assert.Contains("gap from 3 s to 20 s", error.Message);
    }

    private static double[] Sample(int count, double rate, Func<double, double> signal) =>
        [.. Enumerable.Range(0, count).Select(i => signal(i / rate))];
}
