using RigController.Control.Seams;

namespace RigController.Cli.Tests.Rigs;

/// <summary>Expected values are Hagadorn's (2005).</summary>
public sealed class ImpingementPlateTests
{
    private const string Name = "impingement-plate";
    private const double KilowattsPerMillivolt = 0.094448;

    [Fact]
    public void A_traverse_ends_with_the_results_of_run_U1()
    {
        using TwinRun run = new(Name);

        Assert.Equal(("completed", null), run.Run("traverse"));

        Near(2926, run.Result("traverse", "heat_rate"), 0.02);
        Near(61.2, run.Result("traverse", "mean_h"), 0.02);
        Near(49, run.Result("traverse", "nusselt"), 0.02);
        Near(5719, run.Result("water-balance", "heat_rate"), 0.02);
        Near(159, run.Result("pulsation", "frequency"), 0.005);
    }

    [Fact]
    public void Every_published_run_comes_back_within_the_gauges_error()
    {
        // These four repeat the conditions of U13 to U16 with fluxes up to 20 % apart, so no one twin can meet both.
        string[] repeats = ["U25", "U26", "U27", "U28"];
        var stations = PublishedRow.Read(Name, "traverses.csv").ToLookup(row => row["run"]);
        var runs = PublishedRow.Read(Name, "conditions.csv").FindAll(row => !repeats.Contains(row["run"]));

        Assert.Equal(53, runs.Count);
        Assert.All(
            runs,
            published =>
            {
                var run = Traverse(published).UntilRecorded("stations.flux", 13);
                double[] printed =
                [
                    .. stations[published["run"]].Select(row => row.Number("heat_flux_signal") * KilowattsPerMillivolt),
                ];
                var flux = run.Column("stations.flux");

                Assert.All(printed.Zip(flux), pair => Near(pair.First, pair.Second, 0.05));
                Near(RingTotal(printed), RingTotal(flux), 0.02);
                Assert.All(
                    flux.Zip(run.Column("stations.surface")),
                    pair => Assert.Equal(303 + (2.24 * pair.First), pair.Second, 9.0));
                Assert.Equal(published["mode"] == "pulsed" ? published.Number("pulse_frequency") : 0, run["jet.frequency"], 1.0);
            });
    }

    [Fact]
    public void The_water_carries_off_each_printed_balance()
    {
        var circuits = PublishedRow.Read(Name, "water-balance.csv").ToLookup(row => row["run"]);
        string[] repeats = ["U25", "U28"];
        var runs = PublishedRow
            .Read(Name, "conditions.csv")
            .FindAll(row => circuits.Contains(row["run"]) && !repeats.Contains(row["run"]));

        Assert.Equal(8, runs.Count);
        Assert.All(
            runs,
            published =>
            {
                var run = Traverse(published).UntilRecorded("stations.flux", 3);
                double Heat(string circuit, string flow) =>
                    run[flow] * 4.186e6 * (run[$"{circuit}.temperature"] - run["supply.value"]);

                Near(
                    circuits[published["run"]].Sum(row => row.Number("printed_heat")) / 3600,
                    Heat("gauge_circuit", "gauge_water") + Heat("spiral_circuit", "spiral_flow"),
                    0.02);
            });
    }

    [Theory]
    [InlineData("diameter=71mm", "gap=25mm", "air=102scfm", "air=102scfm", 0.29)]
    [InlineData("diameter=25mm", "gap=71mm", "air=136scfm", "air=35scfm", 0.26)]
    public void Pulsing_dries_faster_by_the_printed_share(
        string exit,
        string gap,
        string pulsedAir,
        string steadyAir,
        double gain)
    {
        double Lost(string pulsed, string air, string propane)
        {
            var run = new UnjournaledRun(Name, "drying", exit, gap, pulsed, air, propane).UntilRecorded("samples.after", 5);
            return run.Column("samples.before")[^1] - run.Column("samples.after")[^1];
        }

        var steady = Lost("pulsed=off", steadyAir, steadyAir == pulsedAir ? "propane=95L/min" : "propane=25L/min");

        Assert.Equal(1 + gain, Lost("pulsed=on", pulsedAir, "propane=95L/min") / steady, 0.02);
    }

    [Fact]
    public void The_jet_is_steady_about_five_minutes_after_ignition()
    {
        UnjournaledRun run = new(Name, "start-up");
        var lit = run.Until(() => run["jet.flame"] > 0).Time;

        Assert.InRange(run.UntilRecorded("conditions.jet").Time - lit, 4 * 60, 6 * 60);
    }

    [Fact]
    public void The_map_falls_away_from_the_jet_as_the_traverse_does()
    {
        var run = new UnjournaledRun(Name, "map", "columns=-5in,0in,2.5in", "rows=0in,2.5in").UntilRecorded("grid.flux", 6);
        var flux = run.Column("grid.flux");

        Near(0.46, flux[0] / flux[1], 0.03);
        Near(flux[2], flux[4], 0.03);
    }

    [Theory]
    [InlineData("water_lost@300s", "gauge_water_low", 2.5)]
    [InlineData("jet:flame_out@300s", "burner", 1)]
    [InlineData("propane_rate:stuck_on@300s", "mixture_sooting", 4)]
    [InlineData("hood_fails@300s", "exhaust_lost", 1)]
    [InlineData("surface:open@300s", "surface", 1)]
    public void A_fault_shuts_the_propane_and_leaves_air_and_water_on(string fault, string cause, double within)
    {
        UnjournaledRun run = new(Name, "traverse");

        var verdict = run.Finish(fault);

        Assert.Equal((Outcome.Tripped, cause), (verdict.Outcome, verdict.Cause));
        Assert.InRange(verdict.SafeAt, 300, 300 + within);
        Assert.Empty(verdict.Hazards);
        Assert.Equal((0, 1, 1, 1), (run["propane_a"], run["blower"], run["spiral_water"], run["gauge_valve"]));
    }

    [Fact]
    public void A_stalled_stage_is_found_before_ignition()
    {
        var verdict = new UnjournaledRun(Name, "traverse").Finish("cd_drive:stuck_off@17s");

        Assert.Equal("cd", verdict.Cause);
        Assert.InRange(verdict.SafeAt, 17, 30);
    }

    private static UnjournaledRun Traverse(PublishedRow run) =>
        new(
            Name,
            "traverse",
            $"air={run["air_flow"]}scfm",
            $"propane={run["propane_flow"]}L/min",
            $"diameter={run["exit_diameter"]}mm",
            $"gap={run["gap"]}mm",
            $"pulsed={(run["mode"] == "pulsed" ? "on" : "off")}",
            $"confined={(run["confinement"] == "confined" ? "on" : "off")}");

    private static double RingTotal(double[] flux)
    {
        double[] edges = [0, 0.125, 0.375, 0.625, 0.875, 1.25, 1.75, 2.25, 2.75, 3.25, 3.75, 4.25, 4.75, 5];
        return flux.Select((value, i) => value * ((edges[i + 1] * edges[i + 1]) - (edges[i] * edges[i]))).Sum();
    }

    private static void Near(double expected, double actual, double share) => Assert.Equal(expected, actual, share * expected);
}
