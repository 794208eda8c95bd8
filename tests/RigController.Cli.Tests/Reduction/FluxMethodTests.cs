namespace RigController.Cli.Tests.Reduction;

public sealed class FluxMethodTests : IDisposable
{
    private const double Effusivity = 14093.74;
    private const string Steel = "--conductivity 55 --density 7920 --specific-heat 456";

    private readonly Workbench _bench = new();

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void A_step_of_flux_gives_the_exact_sums()
    {
        _bench.Analyze("flux", _bench.Log("wall [K]", 101, 10_000, Step), $"--column WALL {Steel} --out {_bench.Out}");
        Assert.Equal("time [s],flux [W/m2]", File.ReadLines(_bench.Out).First());
        var flux = _bench.OutColumn(1);
        Assert.Equal(101, flux.Length);
        Assert.All(
            new[] { (0, 0), (1, 292845), (2, 242601), (3, 236398), (10, 230983), (100, 230030) },
            exact => Assert.Equal(exact.Item2, flux[exact.Item1], tolerance: 2));
    }

    [Fact]
    public void An_unevenly_sampled_ramp_in_other_units_gives_its_closed_form()
    {
        double[] times = [.. Enumerable.Range(0, 200).Select(row => (row + (0.4 * Math.Sin(row))) / 100)];
        var path = _bench.Table("t (ms),wall (°F)", times.Select(time => new[] { time * 1000, 68 + (1.8 * 5 * time) }));
        _bench.Analyze("flux", path, $"--column wall --effusivity 1500 --out {_bench.Out}");
        Assert.All(
            times.Zip(_bench.OutColumn(1)), row =>
                Assert.Equal(2 * 1500 * 5 * Math.Sqrt(row.First / Math.PI), row.Second, tolerance: 0.5));
    }

    [Fact]
    public void The_mean_carries_the_margins_of_gain_and_effusivity_but_not_an_offset()
    {
        var path = _bench.Log("wall [K]", 2001, 1000, Step);
        var result = _bench.Analyze("flux", path, "--effusivity 14093.74+-3% --accuracy 4% --from 1 --to 2s");
        result.Is("mean_flux_W_m2", 230_000, 5);
        result.Is("heat_J_m2", 230_000, 5);
        result.Margins().Is("mean_flux_W_m2", 0.05 * 230_000, 10);
        Assert.True(_bench.Analyze("flux", path, $"{Steel} --accuracy 2K --from 1").Margins().Number("mean_flux_W_m2") < 10);
    }

    [Fact]
    public void A_baseline_removes_the_false_step_of_a_noisy_first_sample()
    {
        var path = _bench.Log("wall [K]", 3001, 1000, time => time == 0 ? 301 : Step(Math.Max(0, time - 1)));
        var falseStep = Effusivity * 2 * (Math.Sqrt(3) - Math.Sqrt(2)) / Math.Sqrt(Math.PI);
        _bench.Analyze("flux", path, $"{Steel} --from 2").Is("mean_flux_W_m2", 230_000 - falseStep, 20);
        _bench.Analyze("flux", path, $"{Steel} --from 2 --baseline 0.9").Is("mean_flux_W_m2", 230_000, 20);
    }

    [Theory]
    [InlineData("5mm", true)]
    [InlineData("12mm", false)]
    public void A_wall_is_too_thin_only_once_it_has_been_heated_long_enough(string thickness, bool warned)
    {
        // Two seconds of heating need 11 mm; the whole record would need 27 mm.
        var path = _bench.Log("wall [K]", 1201, 100, time => Step(Math.Max(0, time - 10)));
        Assert.Equal(
            warned, _bench.Analyze("flux", path, $"{Steel} --thickness {thickness}").Warnings().Contains("semi-infinite"));
    }

    [Fact]
    public void A_real_log_in_volts_and_milliseconds_matches_the_direct_sum()
    {
        var path = Places.Shared("public/logs/surface-thermocouple-heater-step.txt");
        _bench.Analyze("flux", path, $"--column y_avant --sensitivity 42uV/K --effusivity 7697 --out {_bench.Out}");
        var kelvin = File.ReadLines(path).Skip(3).Select(line =>
            double.Parse(line.Split('\t')[3], System.Globalization.CultureInfo.InvariantCulture) / 42e-6).ToArray();
        var direct = 2 * 7697 / Math.Sqrt(Math.PI * 0.1) * Enumerable.Range(0, 2000)
            .Sum(i => (kelvin[i + 1] - kelvin[i]) * (Math.Sqrt(2000 - i) - Math.Sqrt(1999 - i)));
        Assert.Equal((3572, 200), (_bench.OutColumn(0).Length, _bench.OutColumn(0)[2000]));
        Assert.Equal(direct, _bench.OutColumn(1)[2000], tolerance: 1);
    }

    [Fact]
    public void A_missing_value_is_refused_with_its_line_until_it_is_bridged()
    {
        var path = _bench.Write("gap.csv", "time [s],wall [K]\n0,300\n1,301\n2,9.9E+37\n3,303\n4,304\n");
        Assert.Contains("line 4", _bench.Refusal("flux", path, $"--effusivity 1000 --out {_bench.Out}"));
        Assert.False(File.Exists(_bench.Out));
        var result = _bench.Analyze("flux", path, "--effusivity 1000 --bridge 2s");
        result.Is("peak_flux_W_m2", 4000 / Math.Sqrt(Math.PI), 0.1);
        Assert.Contains("interpolated", result.Warnings());
    }

    [Theory]
    [InlineData("0,300,1\n", "--column wall --effusivity 1", "Too few rows")]
    [InlineData("0,300,1\n1,-999,1\n", "--column wall --effusivity 1", "absolute zero")]
    [InlineData("0,300,1\n1,301,1\n", "--column wal --effusivity 1", "Did you mean 'wall'?")]
    [InlineData("0,300,1\n1,301,1\n", "--column u --effusivity 1", "--sensitivity")]
    [InlineData("0,300,1\n1,301,1\n", "--effusivity 1", "--column")]
    [InlineData("0,300,1\n1,301,1\n", "--column wall", "--effusivity")]
    [InlineData("0,300,1\n1,301,1\n", "--column wall --effusivity 0", "greater than zero")]
    [InlineData("0,300,1\n1,301,1\n", "--column wall --effusivity 5kg", "an effusivity")]
    [InlineData("0,300,1\n1,301,1\n", "--column wall --effusivity 1 --from 5", "0 to 1 s")]
    [InlineData("0,300,1\n1,301,1\n", "--column wall --effusivity 1 --capture shot", "stored run")]
    [InlineData("0,300,1\n1,301,1\n", "--column wall --effusivity 1 --plot f.pdf", ".png")]
    public void Bad_input_is_named(string rows, string options, string cause) =>
        Assert.Contains(cause, _bench.Refusal("flux", _bench.Write("bad.csv", "time [s],wall [degC],u [V]\n" + rows), options));

    [Fact]
    public void The_source_is_never_overwritten()
    {
        var path = _bench.Log("wall [K]", 10, 10, Step);
        Assert.Contains("overwrite", _bench.Refusal("flux", path, $"{Steel} --out {path}"));
    }

    [Fact]
    public void A_triangle_along_a_sled_s_travel_gives_its_window_means()
    {
        static double Position(double time) => 0.3 - (0.6 * time);
        var path = _bench.Log(
            "q [kW/m2],position [mm]", 201, 200, time =>
                100 * Math.Max(0, 1 - (Math.Abs(Position(time)) / 0.03)), time => 1000 * Position(time));
        var result = _bench.Analyze("sled", path, "--column q --half-widths 10mm,30mm,128mm --speed 0.7");
        result.Is("mean_flux_10mm_W_m2", 83333, 1);
        result.Is("mean_flux_30mm_W_m2", 50000, 1);
        result.Is("mean_flux_128mm_W_m2", 11719, 1);
        result.Is("speed_m_s", 0.6, 1e-9);
        Assert.Contains("strayed", result.Warnings());
    }

    [Fact]
    public void The_calorimeter_gives_the_published_flux_from_a_rise_or_a_record()
    {
        const string Slug = "--mass 74g --specific-heat 477 --area 7.94e-4 --exposure 7.1s";
        var path = _bench.Log("slug [degC]", 200, 10, time => 20 + (18.1 * Math.Clamp((time - 2) / 7.1, 0, 1)));
        _bench.Analyze("calorimeter", null, $"{Slug} --rise 18.1K").Is("flux_W_m2", 1.13e5, 500);
        _bench.Analyze("calorimeter", path, Slug).Is("heat_J", 638.9, 0.05);
        Assert.Contains("not at rest", _bench.Analyze("calorimeter", path, $"{Slug} --to 9").Warnings());
    }

    private static double Step(double time) => 300 + (2 * 230_000 * Math.Sqrt(time / Math.PI) / Effusivity);
}
