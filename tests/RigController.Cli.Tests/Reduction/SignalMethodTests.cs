using MathNet.Numerics.Distributions;

namespace RigController.Cli.Tests.Reduction;

public sealed class SignalMethodTests : IDisposable
{
    private readonly Workbench _bench = new();

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void A_tone_between_bins_is_found_in_the_column_s_own_unit()
    {
        var path = _bench.Log("p [kPa]", 5000, 10_000, time => 3.1 + Wave(time, 151.67, 12.2) + Wave(time, 2 * 151.67, 1.5));
        var result = _bench.Analyze("spectrum", path, "--column p");
        result.Is("frequency_Hz", 151.67, 0.002);
        result.Is("amplitude", 12.2, 0.002);
        result.Is("harmonic_2", 1.5, 0.002);
        result.Is("mean", 3.1, 0.1);
        _bench.Analyze("spectrum", path, "--column p --lowest 200Hz").Is("frequency_Hz", 303.34, 0.01);
    }

    [Theory]
    [InlineData("T [degF]")]
    [InlineData("T [counts]")]
    [InlineData("T")]
    public void An_amplitude_is_a_difference_in_any_unit_or_none(string heading) =>
        _bench.Analyze("spectrum", _bench.Log(heading, 1000, 100, time => 70 + Wave(time, 3.3, 9)), "--column T")
            .Is("amplitude", 9, 0.001);

    [Fact]
    public void The_intervals_of_a_noisy_tone_cover_the_truth_about_95_times_in_100()
    {
        var (random, frequencies, amplitudes) = (new Random(3), 0, 0);
        for (var trial = 0; trial < 200; trial++)
        {
            var path = _bench.Log("p [Pa]", 500, 1000, time => Wave(time, 151.67, 1, trial) + Normal.Sample(random, 0, 0.3));
            var result = _bench.Try("spectrum", path, "--column p").Json;
            frequencies += Math.Abs(result.Number("frequency_Hz") - 151.67) <= result.Margins().Number("frequency_Hz") ? 1 : 0;
            amplitudes += Math.Abs(result.Number("amplitude") - 1) <= result.Margins().Number("amplitude") ? 1 : 0;
        }

        Assert.InRange(frequencies, 180, 198);
        Assert.InRange(amplitudes, 180, 198);
    }

    [Fact]
    public void Noise_alone_is_not_passed_off_as_a_tone()
    {
        var random = new Random(1);
        Assert.Contains(
            "no tone",
            _bench.Analyze("spectrum", _bench.Log("p [Pa]", 2000, 1000, _ => Normal.Sample(random, 0, 1))).Warnings());
    }

    [Fact]
    public void A_lead_of_forty_degrees_is_found()
    {
        var path = _bench.Log(
            "q [W/m2],p [Pa]", 5000, 10_000, time =>
                50 + Wave(time, 135, 20, double.DegreesToRadians(40)), time => Wave(time, 135, 9));
        var result = _bench.Analyze("phase", path, $"--column q --reference p --out {_bench.Out}");
        result.Is("phase_lead_deg", 40, 0.01);
        Assert.Equal(50 + (20 * Math.Cos(double.DegreesToRadians(40))), _bench.OutColumn(1)[0], tolerance: 0.1);
    }

    [Theory]
    [InlineData("--notch 60Hz")]
    [InlineData("--low-pass 8Hz")]
    [InlineData("--moving-average 50ms")]
    public void Hum_is_removed_without_shifting_a_ramp(string filter)
    {
        _bench.Analyze(
            "filter",
            _bench.Log("T [degC]", 7200, 2400, time => 20 + (10 * time) + Wave(time, 60, 1)),
            $"{filter} --out {_bench.Out}");
        Assert.All(
            _bench.OutColumn(0).Zip(_bench.OutColumn(1)).Skip(2400).Take(2400), row =>
                Assert.Equal(20 + (10 * row.First), row.Second, tolerance: 0.01));
    }

    [Fact]
    public void A_spike_is_replaced_and_counted()
    {
        var result = _bench.Analyze(
            "filter", _bench.Log("x [V]", 100, 10, time => time == 5 ? 99 : time), $"--despike 4 --out {_bench.Out}");
        Assert.Equal(5, _bench.OutColumn(1)[50], tolerance: 0.11);
        Assert.StartsWith("1 of the 100", result.Warnings());
    }

    [Fact]
    public void A_ramp_has_its_mean_and_drift_over_the_stretch()
    {
        var result = _bench.Analyze("mean", _bench.Log("T [degF]", 101, 10, time => 70 + (3 * time)), "--from 2 --to 4");
        Assert.Equal(
            [79, 76, 82, 3],
            new[] { "mean", "lowest", "highest", "drift" }.Select(field => Math.Round(result.Number(field), 9)));
    }

    [Fact]
    public void Columns_are_plotted_against_one_another()
    {
        _bench.Analyze(
            "plot", _bench.Table("f [Hz],fuel [g/s]", [[115, 0.2], [193, 0.1]]), $"--x fuel --y f --out {_bench.Out}");
        Assert.Equal(["fuel [g/s],f [Hz]", "0.2,115", "0.1,193"], File.ReadAllLines(_bench.Out));
    }

    [Fact]
    public void A_gap_is_refused_where_even_sampling_is_needed()
    {
        var path = _bench.Table(
            "time [s],p [Pa]", Enumerable.Range(0, 200).Select(row => new[] { row + (row < 100 ? 0.0 : 50), Math.Sin(row) }));
        Assert.Contains("gap from 99 s to 150 s", _bench.Refusal("spectrum", path, ""));
    }

    private static double Wave(double time, double frequency, double amplitude, double phase = 0) =>
        amplitude * Math.Cos((Math.Tau * frequency * time) + phase);
}
