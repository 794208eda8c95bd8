using RigController.Control.Seams;

namespace RigController.Cli.Tests.Rigs;

/// <summary>Expected values are those that Psimas (2010) printed.</summary>
public sealed class PulseJetTests : IDisposable
{
    private readonly TwinRun _rig = new("pulse-jet");

    // The long cool-down adds nothing to these tests.
    public PulseJetTests() => _rig.Edit("procedures/shutdown.yaml", "< 350 K", "< 1400 K");

    public void Dispose() => _rig.Dispose();

    [Fact]
    public void Measure_recovers_the_published_fluxes_from_five_seconds_at_ten_kilohertz()
    {
        Assert.Equal(("completed", null), _rig.Run("measure"));

        Assert.All(
            [("r_0mm", 1.16e5), ("r_20mm", 1.02e5), ("r_40mm", 3.40e4)],
            station => Assert.Equal(1, _rig.Result(station.Item1, "mean_flux") / station.Item2, 0.02));
        Assert.Equal(151.67, _rig.Result("pressure", "frequency"), 0.05);
        Assert.All(
            ["surface_0", "surface_20", "surface_40", "pressure"],
            name => Assert.Equal(50_001, _rig.Last.Series(name).Values.Length));
        Assert.Equal(1, _rig.When("cover_pull", "on") - _rig.Last.Captures().Single().Trigger, 1e-6);
        Assert.True((bool)_rig.Command("replay", "last")["same"]!);
    }

    [Theory]
    [InlineData("burner_1:no_ignition@0s", 3, 102.1)]
    [InlineData("burner_1:flame_out@40s", 1, 41)]
    [InlineData("air_loss@40s", 1, 41.5)]
    public void A_burner_fault_ends_with_the_fuel_shut_and_a_purge(string fault, int openings, double shutBy)
    {
        Assert.Equal(("tripped", "burner_1"), _rig.Run("measure", "--fault", fault));
        var events = _rig.Last.Events().ToList();
        var shut = _rig.When("fuel_main", "off");

        Assert.Equal(openings, events.Count(change => change is { Name: "fuel_main", Text: "on" }));
        Assert.InRange(shut, _rig.When("fuel_main", "on"), shutBy);
        Assert.DoesNotContain(events, change => change is { Kind: EventKind.Output, Name: "air_valve" });
        Assert.Equal(
            ["post_purge", "lockout"],
            events.Where(e => e is { Kind: EventKind.State, Name: "burner_1" }).TakeLast(2).Select(e => e.Text));
        Assert.InRange(events.Last(e => e.Text == "lockout").Time - shut, 60 - 1e-6, 71);
    }

    [Theory]
    [InlineData("sled", 2.02e5, 1.35e5, 5.73e4)]
    [InlineData("steady-reference", 8.99e4, 5.85e4, 2.77e4)]
    public void The_sled_recovers_the_window_means_under_one_slot(string procedure, double narrow, double middle, double wide)
    {
        _rig.Edit("procedures/sled.yaml", "passes: {default: 2", "passes: {default: 1");

        Assert.Equal(("completed", null), _rig.Run(procedure));
        Assert.All(
            [(10, narrow), (30, middle), (128, wide)],
            w => Assert.Equal(1, _rig.Result("one_slot", $"mean_flux_{w.Item1}mm") / w.Item2, 0.02));
    }

    [Fact]
    public void The_sled_recovers_the_window_means_under_three_slots()
    {
        Assert.Equal(("completed", null), _rig.Run("sled", "--set", "nozzles=3", "--set", "passes=1"));

        Assert.Equal(1, _rig.Result("three_slots", "mean_flux_10mm_at_0mm") / 5.51e5, 0.02);
        Assert.Equal(1, _rig.Result("whole_hood", "mean_flux_300mm") / 2.04e5, 0.02);
        Assert.Equal(155, _rig.Result("pressure", "frequency"), 0.1);
    }

    [Fact]
    public void The_calorimeter_gives_its_published_rise_and_flux()
    {
        Assert.Equal(("completed", null), _rig.Run("calorimeter"));

        Assert.Equal(18.1, _rig.Result("calorimeter", "rise"), 0.2);
        Assert.Equal(1.13e5, _rig.Result("calorimeter", "flux"), 1.5e3);
    }
}
