using System.Text.Json.Nodes;
using MathNet.Numerics.Distributions;
using static System.FormattableString;

namespace RigController.Cli.Tests.Reduction;

/// <summary>Analyses of runs on a twin whose wall takes a known flux while a lamp is on.</summary>
public sealed class RunAnalysisTests : IDisposable
{
    private const string Wall = "effusivity: 14093.74 W*s^0.5/(m2*K)";

    private const string RigFile = """
        format: 1
        name: lamp
        tick: 10 ms
        devices:
          adc: {chip: mcp3208, bus: spi0.0, reference: 3.3 V}
        inputs:
          surface:
            {device: adc, channel: 0, unit: degC, rate: 100 Hz, scale: {0 V: 0 degC, 3 V: 300 degC}, relative_accuracy: 2 %}
          hot: {device: adc, channel: 1, unit: degC, rate: 10 Hz, scale: {0 V: 0 degC, 3 V: 300 degC}, accuracy: 0.4 K}
          cold: {device: adc, channel: 2, unit: degC, rate: 10 Hz, scale: {0 V: 0 degC, 3 V: 300 degC}, accuracy: 0.3 K}
        derived:
          duty: {value: 100 W/K * (hot - cold), unit: W}
        outputs:
          lamp: {gpio: 17, active: high, safe: off}
          boost: {gpio: 18, active: high, safe: off}
        """;

    private const string Shot = """
          - capture: shot
            channels: [surface]
            steps:
              - timeline:
                  1 s: {lamp: on}
                  3 s: {lamp: off}

        """;

    private readonly Workbench _bench = new();

    public RunAnalysisTests()
    {
        _bench.Write("lamp/rig.yaml", RigFile);
        Twin(gain: 1, noise: 0);
    }

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void A_step_sees_the_latest_capture_before_it_and_a_failed_one_harms_nothing()
    {
        var flux =
            $"  - {{analyze: flux, as: wall, with: {{column: surface, capture: shot, {Wall}, from: 1.5 s, to: = 2 * 1.5 s}}}}\n";
        var tooLate = "  - {analyze: mean, as: late, with: {column: hot, from: 1 h}}\n";
        var results = Run("  - wait: 2 s\n" + Shot + tooLate + flux + "  - wait: 200 s\n  - set: {boost: on}\n" + Shot + flux);

        Assert.Equal(100_000, Value(results, "wall", "mean_flux").Value, tolerance: 1000);
        Assert.Equal(150_000, Value(results, "wall-2", "mean_flux").Value, tolerance: 1500);
        Assert.Contains("no samples", results.Single(group => (string?)group!["name"] == "late")!.Warnings());
        _bench.Analyze("flux", "last", "--column surface --capture shot --nth 1 --effusivity 14093.74 --from 1.5 --to 3")
            .Is("mean_flux_W_m2", Value(results, "wall", "mean_flux").Value, 1e-6);
        Assert.Contains("only 2", _bench.Refusal("flux", "last", "--column surface --capture shot --nth 3"));
    }

    [Fact]
    public void Accuracies_pass_through_formulas_and_windows_into_tables()
    {
        var results = Run("""
              - repeat: 2
                steps:
                  - wait: 2 s
                  - {record: rows, values: {inlet: "mean(cold, 1 s)", heat: "mean(duty, 1 s)"}}
              - {analyze: mean, as: channel, with: {column: duty}}
              - {analyze: mean, as: inlet, with: {table: rows, column: inlet}}
              - {analyze: mean, as: heat, with: {table: rows, column: heat}}
            """);
        Assert.Equal((1000, 50), Rounded(Value(results, "channel", "mean")));
        Assert.Equal((20, 0.3), Rounded(Value(results, "inlet", "mean")));
        Assert.Equal((1000, 50), Rounded(Value(results, "heat", "mean")));
    }

    [Fact]
    public void Runs_are_compared_across_the_catalogue()
    {
        var steps = "  - set: {boost: pulsed}\n" + Shot
            + $"  - {{analyze: flux, as: wall, with: {{column: surface, capture: shot, {Wall}, from: 1.5 s, to: 3 s}}}}\n";
        Assert.All(["off", "on", "on", "off", "off"], mode => Run(steps, "--set", $"pulsed={mode}"));
        Assert.Equal(0, Rig.Run("runs", "tag", "1", "bad", "--data", _bench["data"]).Status);

        _bench.Analyze("repeats", "last", "--column wall.mean_flux").Is("runs", 3, 0);
        var result = _bench.Analyze(
            "enhancement", "last", "--column wall.mean_flux --pulsed pulsed=on --steady pulsed=off --where tag!=bad");
        result.Is("enhancement", 1.5, 1e-3);
        Assert.Equal((2, 2, true), (result.Number("pulsed_runs"), result.Number("steady_runs"), (bool)result["simulated"]!));
    }

    [Theory]
    [InlineData("analyze: flx", "Did you mean 'flux'?")]
    [InlineData("analyze: flux, with: {column: surface, efusivity: 1}", "Did you mean 'effusivity'?")]
    [InlineData("analyze: flux, with: {column: surface, effusivity: 3 kg}", "an effusivity")]
    [InlineData("analyze: flux, with: {column: = surface}", "not an expression")]
    [InlineData("analyze: sled, with: {column: surface}", "half_widths")]
    [InlineData("analyze: filter, with: {column: surface}", "'low_pass'")]
    public void A_mistaken_step_is_found_before_the_run(string step, string cause)
    {
        Procedure($"  - {{{step}}}\n");
        var result = Rig.Run("check", _bench["lamp"]);
        Assert.Contains(cause, result.Out + result.Error);
        Assert.NotEqual(0, result.Status);
    }

    [Fact]
    public void The_95_percent_interval_of_a_flux_covers_the_truth_90_to_99_percent_of_the_time()
    {
        // Each trial has its own noise, its own thermocouple, and its own error in the handbook's effusivity.
        var (random, covered) = (new Random(5), 0);
        double Within(double margin) => 1 + Normal.Sample(random, 0, margin / 1.96);
        for (var trial = 0; trial < 100; trial++)
        {
            Twin(Within(0.02), noise: 0.3);
            Run(Shot, "--seed", $"{trial}");
            var result = _bench.Try(
                "flux",
                "last",
                Invariant($"--column surface --capture shot --effusivity {14093.74 * Within(0.03)}+-3% --from 1.2 --to 3")).Json;
            covered += Math.Abs(result.Number("mean_flux_W_m2") - 100_000) <= result.Margins().Number("mean_flux_W_m2") ? 1 : 0;
            Directory.Delete(_bench["data"], recursive: true);
        }

        Assert.InRange(covered, 90, 99);
    }

    private static (double, double) Rounded((double Value, double Margin) result) =>
        (Math.Round(result.Value, 4), Math.Round(result.Margin, 4));

    private static (double Value, double Margin) Value(JsonArray results, string group, string name)
    {
        var found = results.Single(other => (string?)other!["name"] == group)!;
        var value = found["values"]!.AsArray().SingleOrDefault(other => (string?)other!["name"] == name);
        Assert.True(value is not null, found.Warnings());
        return (value.Number("value"), (double?)value["uncertainty"] ?? 0);
    }

    private void Twin(double gain, double noise) => _bench.Write("lamp/twin.yaml", Invariant($$"""
        format: 1
        parts:
          block:
            kind: wall
            thickness: 50 mm
            conductivity: 55 W/(m*K)
            density: 7920 kg/m3
            specific_heat: 456 J/(kg*K)
            flux: 100 kW/m2 * lamp * (1 + 0.5 * boost)
        inputs:
          surface: {value: 0 degC + {{gain}} * (block.surface - 0 degC), noise: {{noise}} K}
          hot: {value: 30 degC}
          cold: {value: 20 degC}
        """));

    private void Procedure(string steps) =>
        _bench.Write("lamp/procedures/go.yaml", "format: 1\nparameters:\n  pulsed: {default: off}\nsteps:\n" + steps);

    private JsonArray Run(string steps, params string[] options)
    {
        Procedure(steps);
        var run = Rig.Run(["run", _bench["lamp"], "go", "--sim", "--yes", .. options, "--data", _bench["data"], "--json"]);
        Assert.True(run.Status == 0, run.Error);
        return run.Json["results"]!.AsArray();
    }
}
