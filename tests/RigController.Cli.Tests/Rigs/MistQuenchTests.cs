using RigController.Control.Seams;

namespace RigController.Cli.Tests.Rigs;

public sealed class MistQuenchTests : IDisposable
{
    private const double Water = 302.33;

    private readonly TwinRun _rig = new("mist-quench");

    public void Dispose() => _rig.Dispose();

    [Fact]
    public void From_cold_it_heats_in_three_to_four_hours_and_passes_the_boiling_points_on_time()
    {
        Assert.Equal(("completed", null), _rig.Run("quench"));

        Assert.InRange(_rig.When("contactor", "off") / 3600, 3, 4);
        var start = _rig.When("supply", "on");
        var (times, kelvin) = _rig.Last.Series("plate_centre", start, start + 30);
        foreach (var (theta, reference) in new[] { (304, 6.14), (163, 9.07), (64, 12.20), (48, 13.09), (323.15 - Water, 15.81) })
        {
            var past = Array.FindIndex(kelvin, value => value <= Water + theta);
            var time = double.Lerp(
                times[past - 1], times[past], (kelvin[past - 1] - Water - theta) / (kelvin[past - 1] - kelvin[past]));
            Assert.Equal(reference, time - start, 0.01 * reference);
        }

        // The correlation at 700 °C.
        Assert.Equal(864_552, _rig.Result("as_published", "peak_flux"), 0.02 * 864_552);
        Assert.Equal(864_552, _rig.Result("map", "peak_flux"), 0.02 * 864_552);
        Assert.InRange(_rig.Result("flow", "mean"), 3.82, 3.92);
        Assert.InRange(_rig.Result("pressure", "mean"), 26.7, 28.4);
        Assert.Equal((320, 240), _rig.Last.Frames("ir").Select(frame => (frame.Width, frame.Height)).First());
    }

    [Fact]
    public void Moved_by_hand_it_drives_nothing_and_opens_only_the_chosen_valves()
    {
        Assert.Equal(
            ("completed", null),
            _rig.Run(
                "spray-trial",
                "--set",
                "by_hand=on",
                "--set",
                "use_liquid_1=off",
                "--set",
                "use_liquid_4=on",
                "--set",
                "use_gas_2=on"));

        var switchedOn =
            _rig.Last.Events().Where(change => change is { Kind: EventKind.Output, Text: "on" }).Select(change => change.Name);
        Assert.Equal(["alarm", "gas_2", "liquid_4", "supply"], switchedOn.Order(StringComparer.Ordinal));
    }

    [Fact]
    public void The_inverse_recovers_the_spray_from_a_plate_that_conducts_through_its_thickness()
    {
        _rig.Edit("twin.yaml", "layers: 1", "layers: 8\n    cell: 20 mm\n    start: 800 degC");
        _rig.Edit("twin.yaml", "heat_capacity: 8 kJ/K", "heat_capacity: 8 kJ/K\n    start: 805 degC");
        _rig.Edit("twin.yaml", "coefficient: spray_h", "coefficient: 3000 W/(m2*K)");
        _rig.Edit("rig.yaml", "width: 320, height: 240", "width: 32, height: 24");
        _rig.Edit("procedures/quench.yaml", "material: ss304}", "material: ss304-published, conductivity: 21.2}");

        Assert.Equal(("completed", null), _rig.Run("quench"));

        Assert.Equal(3000, _rig.Result("inverse", "mean_h"), 45.0);
        Assert.InRange(_rig.Result("as_published", "mean_h") / 3000, 0.88, 0.94);
    }

    [Theory]
    [InlineData("heat-up", "power_1:stuck_on@10min", "heater_1_runaway")]
    [InlineData("heat-up", "heater_2_control:detached@30min", "heater_2_mismatch")]
    [InlineData("heat-up", "contactor:stuck_off@0s", "heater_1_not_warming")]
    [InlineData("spray-trial", "liquid_1:stuck_off@0s", "no_flow")]
    [InlineData("spray-trial", "contactor:stuck_on@0s", "spray_position")]
    [InlineData("spray-trial", "regulator_failed@10s", "overpressure")]
    [InlineData("spray-trial", "drain_blocked@10s", "basin_high")]
    [InlineData("spray-trial", "carriage:jammed@1s", "trolley")]
    public void A_fault_trips_the_rig(string procedure, string fault, string cause) =>
        Assert.Equal(("tripped", cause), _rig.Run(procedure, "--fault", fault));
}
