using RigController.Control.Seams;

namespace RigController.Control.Tests;

public class LoopTests
{
    private const string Unguarded = """
        tick: 100 ms
        inputs: {kiln: {unit: degC}}
        outputs:
          power: {unit: "%", range: [0 %, 100 %], safe: 0 %}
          relay: {window: 2 s, safe: off}
          air: {unit: m, range: [0 m, 500 m], safe: 0 m}
        loops:
          zone: {input: kiln, output: power, gain: 4 %/K, integral_time: 150 s, derivative_time: 10 s}
          mix: {follow: relay, output: air, ratio: 300 m}

        """;

    private const string Kiln =
        Unguarded
        + """
            interlocks:
              runaway: {expect: kiln, rises: 2 K, within: 60 s, while: power > 95 %, armed_when: run.time < 5000 s}
            """;

    [Fact]
    public void It_settles_on_its_set_point_with_the_power_that_the_losses_need()
    {
        var (rig, _) = Heated("steps: [{set: {zone: 500 degC}}, {wait: 1 h}]");

        Assert.Equal(500, rig.Start().Until(3000)["kiln"], 0.01);
        Assert.Equal(0.48, rig.Pin("power"), 1e-4);
    }

    [Fact]
    public void A_ramp_starts_from_the_measured_value_without_a_bump()
    {
        var (rig, _) = Heated("steps: [{ramp: zone, to: 320 degC, rate: 10 K/min}, {wait: 1 h}]");

        Assert.InRange(rig.Start().Until(1).Pin("power"), 0, 0.01);
        Assert.Equal(170, rig.Until(900.1)["zone.setpoint"], 1e-6);
        Assert.Equal(170, rig["kiln"], 1.0);
    }

    [Theory]
    [InlineData(200)]
    [InlineData(700)]
    public void Overshoot_after_saturation_does_not_grow_with_its_length(double setPoint)
    {
        var overshoots = new[] { 60.0, 1800 }
            .Select(open =>
            {
                var (rig, kiln) = Heated($"steps: [{{set: {{zone: {setPoint} degC}}}}, {{wait: 9 h}}]");
                rig.Start().Until(6000);
                kiln.HeldAt = setPoint - 100;
                Assert.Equal(1, rig.Until(6000 + open).Pin("power"));
                (kiln.HeldAt, kiln.Peak) = (null, 0);
                rig.Until(9000 + open);
                return kiln.Peak - setPoint;
            })
            .ToList();

        Assert.InRange(overshoots[0], 0, 8);
        Assert.Equal(overshoots[0], overshoots[1], 0.5);
    }

    [Fact]
    public void A_step_in_the_set_point_of_a_healthy_rig_trips_nothing() =>
        Heated("steps: [{set: {zone: 200 degC}}, {wait: 1000 s}, {set: {zone: 700 degC}}, {wait: 2000 s}]")
            .Rig.RunThrough()
            .AssertEnded(Outcome.Completed, null);

    [Theory]
    [InlineData(100)]
    [InlineData(2000)]
    public void A_sensor_that_falls_off_in_warm_up_or_hold_trips_in_time(double at)
    {
        var (rig, kiln) = Heated("steps: [{set: {zone: 500 degC}}, {wait: 3000 s}]");
        rig.Feed("kiln", t => t < at ? kiln.Sensor : 20).RunThrough().AssertEnded(Outcome.Tripped, "runaway");

        Assert.InRange(rig.Run.Time, at, at + 60.3);
    }

    [Fact]
    public void A_loop_whose_input_fails_trips() =>
        new TestRig(Unguarded, "steps: [{set: {zone: 500 degC}}, {wait: 1 min}]")
            .Feed("kiln", t => t < 5 ? 20 : double.NaN)
            .RunThrough()
            .AssertEnded(Outcome.Tripped, "kiln", 5.2);

    [Fact]
    public void A_time_proportioned_relay_closes_once_a_window_and_a_ratio_follows_its_duty()
    {
        var rig = new TestRig(
            Kiln,
            "steps: [{set: {relay: 25 %, mix: on}}, {wait: 3 s}, {set: {relay: 75 %}}, {wait: 3 s}]").RunThrough();

        Assert.Equal(
            ("0=1 0.5=0 2=1 2.5=0 4=1 5.5=0 6=1 6.1=0", "0=75 3=225 6.1=0"),
            (rig.Changes("relay"), rig.Changes("air")));
    }

    [Fact]
    public void The_autotune_finds_the_ultimate_point_of_three_equal_lags()
    {
        // 1000 K / (1 + 50 s)^3 oscillates at a gain of 8 / 1000 K, with a period of 2π × 50 s / √3.
        TestRig rig = new(Unguarded, "steps: [{tune: zone, around: 520 degC, band: 0.01 K, timeout: 1 h}]");
        var lags = new double[3];
        rig.Feed("kiln", _ => 20 + lags[2]).AfterEachTick = () =>
        {
            for (var i = 0; i < 3; i++)
            {
                lags[i] += ((i == 0 ? 1000 * rig.Pin("power") : lags[i - 1]) - lags[i]) * 0.1 / 50;
            }
        };
        var found = rig.RunThrough().Of(EventKind.Reading).ToDictionary(reading => reading.Name);

        rig.AssertEnded(Outcome.Completed, null);
        Assert.Equal(0.8, found["tuning.ultimate_gain"].Number, 0.04);
        Assert.Equal(181.4, found["tuning.ultimate_period"].Number, 5.0);
        Assert.Equal("%/K", found["tuning.gain"].Unit);
    }

    private static (TestRig Rig, Furnace Kiln) Heated(string procedure)
    {
        TestRig rig = new(Kiln, procedure);
        Furnace kiln = new();
        rig.Feed("kiln", _ => kiln.Sensor).AfterEachTick = () => kiln.Advance(rig.Pin("power"));
        return (rig, kiln);
    }

    /// <summary>1000 K at full power with a time constant of 600 s, seen through a lag of 15 s.</summary>
    private sealed class Furnace
    {
        private double _temperature = 20;

        public double Sensor { get; private set; } = 20;

        public double Peak { get; set; }

        public double? HeldAt { get; set; }

        public void Advance(double power)
        {
            _temperature = HeldAt ?? _temperature + (((1000 * power) + 20 - _temperature) * 0.1 / 600);
            Sensor += (_temperature - Sensor) * 0.1 / 15;
            Peak = Math.Max(Peak, _temperature);
        }
    }
}
