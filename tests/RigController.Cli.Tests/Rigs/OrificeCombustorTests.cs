using RigController.Control.Seams;
using static System.FormattableString;

namespace RigController.Cli.Tests.Rigs;

/// <summary>Expected values are Beale's (1975).</summary>
public sealed class OrificeCombustorTests
{
    private const string Name = "orifice-combustor";

    [Fact]
    public void The_survey_ends_with_the_results_of_run_5()
    {
        using TwinRun run = new(Name);

        Assert.Equal(("completed", null), run.Run("survey"));

        Near(2246, run.Result("exchanger", "duty"), 0.02);
        Near(32.8, run.Result("exchanger", "overall_h"), 0.02);
        Near(7.30, run.Result("exchanger", "air_flow"), 0.02);
        Near(77, run.Result("modes", "mode_1"), 0.03);
        Near(154, run.Result("pulsation", "frequency"), 0.01);
        Assert.InRange(run.Result("exchanger", "mean_enhancement"), 0.8, 2.2);
    }

    [Fact]
    public void Zeroing_removes_the_thermocouples_offsets()
    {
        var run = new UnjournaledRun(Name, "zero").UntilRecorded("residuals.tw8");

        // The twin's offsets for these are -1.7 K and 1.3 K.
        Assert.Equal(0, run.Column("residuals.ts2")[0], 0.03);
        Assert.Equal(0, run.Column("residuals.tw4")[0], 0.03);
    }

    [Theory]
    [InlineData(13, 0.292, 145, 7.16, 2028, 37.5, 328)]
    [InlineData(13, 0.572, 141, 11.8, 3770, 53.3, 362)]
    [InlineData(16, 0.291, 151, 9.57, 2705, 41.2, 367)]
    [InlineData(16, 0.569, 144, 14.2, 4907, 61.0, 388)]
    [InlineData(19, 0.293, 149, 7.30, 2246, 32.8, 361)]
    [InlineData(19, 0.573, 159, 11.7, 3966, 49.8, 384)]
    public void Each_steady_run_comes_back_and_balances(int bore, double fuel, int water, double air, int duty, double u, int leaving)
    {
        UnjournaledRun run = new(Name, "energy-balance", $"bore={bore}mm", Invariant($"fuel={fuel}kg/h"), $"water={water}kg/h");
        var lit = run.Until(() => run["burner.flame"] > 0).Time;
        var warmUp = run.UntilRecorded("readings.ta1").Time - lit;
        run.UntilRecorded("readings.ta1", 7);
        double Read(string name) => run.Column($"readings.{name}")[^1];
        double Carried(string flow, double cp, string from, string to) => Read(flow) / 3600 * cp * (Read(to) - Read(from));

        var heat = Carried("water_flow", 4180, "tw9", "tw1");
        var (hot, cold) = (Read("ta1") - Read("tw1"), Read("ta8") - Read("tw9"));
        var useful = heat + Carried("water_flow", 4180, "tw23", "tw21") + Carried("injector_flow", 4180, "tw23", "twin")
            + Carried("transducer_flow", 4180, "tw23", "twtr") + Carried("jacket_flow", 1005, "tgc1", "tgc2");
        var lost = Carried("air_flow", 1005, "ta0", "ta8") + Carried("back_flow", 1005, "ta0", "ta23")
            + (0.2282 * (Read("ts0") - Read("tlag")));
        var release = Read("fuel_flow") / 3600 * 50.06e6;

        Assert.InRange(warmUp / 60, 40, 60);
        Assert.Equal(30 * 60, run.Time - lit - warmUp, 1.0);
        Near(duty, heat, 0.1);
        Near(u, heat / 0.183862 * Math.Log(hot / cold) / (hot - cold), 0.1);
        Near(air, Read("air_flow"), 0.1);
        Near(leaving, Read("ta8") + 273.15, 0.1);
        Assert.InRange(useful / release, 0.838, 0.936);
        Assert.InRange((release - useful - lost) / release, -0.057, 0.1);
    }

    [Theory]
    [InlineData(13, 59, 70, new[] { 117, 193 })]
    [InlineData(16, 59, 70, new[] { 117, 193, 280 })]
    [InlineData(19, 74, 93, new[] { 154, 240 })]
    public void The_fuel_sweep_jumps_through_the_observed_modes(int bore, int lowest, int highest, int[] higherModes)
    {
        UnjournaledRun run = new(Name, "fuel-sweep", $"bore={bore}mm");
        List<List<double>> modes = [];
        foreach (var point in Enumerable.Range(1, 23))
        {
            var frequency = run.UntilRecorded("sweep.fuel_flow", point)["burner.frequency"];
            if (modes.Count == 0 || frequency - modes[^1][^1] > 20)
            {
                modes.Add([]);
            }

            modes[^1].Add(frequency);
        }

        Assert.Equal(higherModes.Length + 1, modes.Count);
        Assert.All(modes[0], frequency => Assert.InRange(frequency, lowest, highest));
        Assert.All(higherModes.Zip(modes.Skip(1)), mode => Assert.Contains(mode.Second, hertz => Math.Abs(hertz - mode.First) < 3));
        Assert.InRange(run.Column("sweep.fuel_flow")[modes[0].Count], 0.24, 0.28);
    }

    [Theory]
    [InlineData(13, "0.292", "1.53", 3)]
    [InlineData(16, "0.569", "1.0", 7)]
    [InlineData(16, "0.569", "2.21", 7)]
    [InlineData(19, "0.4", "1.68", 4.5)]
    public void The_wave_vanishes_at_each_measured_node(int bore, string fuel, string node, double chamberKilopascals)
    {
        UnjournaledRun run = new(Name, "survey", $"bore={bore}mm", $"fuel={fuel}kg/h", $"ports=0.477m,{node}m");

        Assert.InRange(Math.Abs(run.UntilRecorded("stations.x")["port_gain.value"]), 0.5, 2);
        Assert.Equal(0, run.UntilRecorded("stations.x", 2)["port_gain.value"], 0.01);
        Near(chamberKilopascals * 1000, run["burner.amplitude"], 0.05);
    }

    [Theory]
    [InlineData("burner:no_ignition@0s", "burner", 170)]
    [InlineData("burner:flame_out@600s", "burner", 601)]
    [InlineData("blow_off@600s", "burner", 601)]
    [InlineData("water_valve:stuck_off@600s", "water_low", 603.5)]
    [InlineData("ts0:open@600s", "ts0", 604)]
    [InlineData("cap_lost@600s", "port_open", 601)]
    [InlineData("blower:stuck_off@2400s", "chamber_hot", 5000)]
    public void A_fault_shuts_the_fuel_and_leaves_cooling_on(string fault, string cause, double by)
    {
        UnjournaledRun run = new(Name, "survey", fault.StartsWith("blower", StringComparison.Ordinal) ? ["fuel=0.57kg/h"] : []);

        var verdict = run.Finish(fault);

        Assert.Equal((Outcome.Tripped, cause), (verdict.Outcome, verdict.Cause));
        Assert.InRange(verdict.SafeAt, 0, by);
        Assert.Empty(verdict.Hazards);
        Assert.Equal((0, 1, 1), (run["fuel_a"], run["extractor"], run["small_circuits"]));
    }

    private static void Near(double expected, double actual, double share) => Assert.Equal(expected, actual, share * expected);
}
