using RigController.Control.Link;
using RigController.Control.Seams;

namespace RigController.Control.Tests;

public class BurnerTests
{
    private const string Burner = """
        tick: 10 ms
        inputs: {air_ok: {}, eye: {}}
        outputs:
          blower: {safe: off, after_trip: allowed}
          valve: {safe: off}
          spark: {safe: off}
          gas: {unit: m, range: [0 m, 9 m], safe: 0 m}
        burners:
          main: {air: blower, fuel: valve, igniter: spark, air_proven: air_ok, flame: eye, low_fire: {gas: 1 m},
                 purge: 30 s, trial: 3 s, attempts: 3, post_purge: 60 s}
        """;

    private const string Burn = "steps: [{light: main}, {set: {gas: 5 m}}, {wait: 100 s}, {extinguish: main}]";

    [Fact]
    public void It_purges_sparks_lights_runs_and_purges_again()
    {
        var rig = Working(Burn).RunThrough();

        rig.AssertEnded(Outcome.Completed, null);
        Assert.Equal(
            ("0=1 191.03=0", "30.01=1 31.02=0", "31.01=1 131.03=0"),
            (rig.Changes("blower"), rig.Changes("spark"), rig.Changes("valve")));
        Assert.StartsWith("0=1 31.03=5", rig.Changes("gas"));
        Assert.Equal(
            ["proving_air", "purging", "sparking", "trial", "running", "post_purge", "off"],
            rig.Of(EventKind.State).Select(state => state.Text));
    }

    [Fact]
    public void Each_failed_ignition_is_followed_by_a_whole_purge_and_the_last_by_lockout()
    {
        var rig = Working(Burn).Feed("eye", _ => false).RunThrough();

        rig.AssertEnded(Outcome.Tripped, "main", 102.01);
        Assert.Equal("31.01=1 34.01=0 65.01=1 68.01=0 99.01=1 102.01=0", rig.Changes("valve"));
        AssertPurgedAfter(rig, 102.01);
    }

    [Theory]
    [InlineData("eye")]
    [InlineData("air_ok")]
    public void Losing_flame_or_air_shuts_the_fuel_within_a_second(string proof)
    {
        var rig = Working(Burn);
        rig.Feed(proof, t => t is < 50 or > 55 && rig.Pin(proof == "eye" ? "valve" : "blower") > 0).RunThrough();

        rig.AssertEnded(Outcome.Tripped, "main", 50.5);
        Assert.Equal("31.01=1 50.5=0", rig.Changes("valve"));
        AssertPurgedAfter(rig, 50.5);
    }

    [Fact]
    public void A_flame_seen_before_ignition_locks_out_with_the_fuel_never_opened()
    {
        var rig = Working(Burn).Feed("eye", t => t is >= 10 and < 10.1).RunThrough();

        rig.AssertEnded(Outcome.Tripped, "main", 10);
        Assert.Equal(("", ""), (rig.Changes("valve"), rig.Changes("spark")));
    }

    [Fact]
    public void Without_air_nothing_sparks()
    {
        var rig = Working(Burn).Feed("air_ok", _ => false).RunThrough();

        rig.AssertEnded(Outcome.Tripped, "main", 10);
        Assert.Equal("", rig.Changes("spark"));
    }

    [Fact]
    public void A_break_in_the_air_starts_the_purge_again()
    {
        var rig = Working(Burn);

        Assert.StartsWith(
            "51.09=1",
            rig.Feed("air_ok", t => t is < 20 or >= 20.1 && rig.Pin("blower") > 0).RunThrough().Changes("valve"));
    }

    [Fact]
    public void A_procedure_cannot_take_the_air_from_a_burner() =>
        Assert.Equal(
            "0=1 101.03=0",
            Working("steps: [{light: main}, {set: {blower: off}}, {wait: 10 s}, {extinguish: main}]")
                .RunThrough()
                .Changes("blower"));

    [Fact]
    public void Air_only_keeps_the_air_on_and_relights_only_through_a_purge()
    {
        var rig = Working("steps: [{light: main}, {air_only: main}, {wait: 10 s}, {light: main}]").RunThrough();

        rig.AssertEnded(Outcome.Completed, null);
        Assert.StartsWith("31.01=1 31.03=0 72.05=1", rig.Changes("valve"));
        Assert.Equal(2, rig.Changes("blower").Split(' ').Length);
    }

    [Fact]
    public void A_flame_that_outlasts_the_fuel_trips() =>
        Working("steps: [{light: main}, {air_only: main}]")
            .Feed("eye", t => t > 31.015)
            .RunThrough()
            .AssertEnded(Outcome.Tripped, "main", 33.03);

    [Fact]
    public void A_stop_shuts_the_fuel_at_once_and_finally_cannot_relight_or_skip_the_purge()
    {
        var rig = Working(Burn + "\nfinally: [{light: main}]").Start().Until(40);
        rig.Send(CommandKind.Stop);
        rig.Until(50).Send(CommandKind.Stop);

        rig.Finish().AssertEnded(Outcome.Stopped, "stop");
        Assert.Equal("31.01=1 40=0", rig.Changes("valve"));
        Assert.InRange(rig.Run.Time, 100, 100.1);
    }

    [Fact]
    public void A_restored_lockout_holds_until_it_is_reset()
    {
        var rig = Working(Burn);
        rig.Engine.Trip("main", "from before the restart");

        Assert.Equal((BurnerState.Lockout, 1), (rig.Until(1).Status.Burners[0], rig["main.locked_out"]));
        Assert.NotNull(rig.Engine.Start(rig.Rig.Procedure("main"), [], "test"));
        Assert.Null(rig.Send(CommandKind.Reset));
        Assert.NotNull(rig.Send(CommandKind.Set, "valve", 1));
        rig.RunThrough().AssertEnded(Outcome.Completed, null);
    }

    private static TestRig Working(string procedure)
    {
        TestRig rig = new(Burner, procedure);
        return rig.Feed("air_ok", _ => rig.Pin("blower") > 0).Feed("eye", _ => rig.Pin("valve") > 0);
    }

    private static void AssertPurgedAfter(TestRig rig, double trip)
    {
        var air = rig.Writes.Where(write => write.Name == "blower").TakeLast(2).ToList();
        Assert.Equal(trip + 0.01, air[0].Time, 1e-6);
        Assert.InRange(air[1].Time - air[0].Time, 60, 65);
        Assert.Equal(BurnerState.Lockout, rig.Status.Burners[0]);
    }
}
