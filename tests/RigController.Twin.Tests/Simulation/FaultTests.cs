using RigController.Control.Seams;
using RigController.Model.Diagnostics;
using RigController.Twin.Faults;

namespace RigController.Twin.Tests.Simulation;

public class FaultTests
{
    // The closed form of the block's temperature, in kelvin, while it is heated.
    private static double Heated(double time) => 293.15 + (600 * (1 - Math.Exp(-time / 200)));

    [Fact]
    public void Sensor_faults_begin_at_their_tick()
    {
        Assert.Equal(SampleStatus.Valid, Heating(29.999, "plate:open@30s").Read("plate").Status);
        Assert.Equal(SampleStatus.OpenCircuit, Heating(30, "plate:open@30s").Read("plate").Status);
        Assert.Equal(Heated(30), Heating(40, "plate:stuck@30s").Read("plate").Value, 0.3);
        Assert.Equal(293.15, Heating(40, "plate:detached@30s").Read("plate").Value, 0.3);
        Assert.Equal((293.15 + Heated(40)) / 2, Heating(40, "plate:loose@30s").Read("plate").Value, 0.3);
        Assert.Equal(573.15, Heating(40, "plate=572 °F@0.5min").Read("plate").Value, 1e-9);
        Assert.Equal(0, Heating(30, "door_closed=false@30s").Read("door_closed").Value);
    }

    [Fact]
    public void A_fault_with_a_duration_passes()
    {
        Assert.Equal(SampleStatus.OpenCircuit, Heating(1.249, "plate:open@1s+250ms").Read("plate").Status);
        Assert.Equal(SampleStatus.Valid, Heating(1.25, "plate:open@1s+250ms").Read("plate").Status);
    }

    [Fact]
    public void Readings_on_a_hung_bus_grow_old()
    {
        var bench = Heating(3, "spi0:hung@1s");
        Assert.Equal(2, bench.Read("plate").Age, 1e-9);
        Assert.Equal(2, bench.Read("water_flow").Age, 1e-9);
        Assert.Equal(0, bench.Read("door_closed").Age);
        Assert.Equal(0, Heating(3, "tc0:hung@1s").Read("water_flow").Age);
    }

    [Fact]
    public void The_heartbeat_cuts_its_outputs_unless_they_are_welded()
    {
        var (sound, welded) = (Heating(1), Heating(1, "contactor:stuck_on@0s"));
        sound.Run(0.19, healthy: false);
        Assert.Equal(1, sound["contactor"]);
        sound.Run(0.01, healthy: false);
        welded.Run(1, healthy: false);
        Assert.Equal((0, 1, 1), (sound["contactor"], sound["heater"], welded["contactor"]));
    }

    [Fact]
    public void Losing_power_drops_every_output()
    {
        var bench = Heating(2, "controller:power_loss@1s");
        Assert.Equal((0, 0, 0), (bench["contactor"], bench["heater"], bench["fan"]));
    }

    [Fact]
    public void A_plant_left_heating_is_scorched_while_it_settles()
    {
        var plant = Heating(1).Plant;
        plant.Settle();
        var hazard = Assert.Single(plant.Hazards);
        Assert.Equal("scorched", hazard.Name);
        Assert.Equal(200 * Math.Log(600.0 / 170), hazard.Time, 5.0);
        Assert.Equal(893.15, plant["block.temperature"], 1.0);
    }

    [Theory]
    [InlineData("{kind: lag, start: 0, input: 'sin(time / 1 s)', time_constant: 1 s}", 100, 500)]
    [InlineData("{kind: integrator, start: 300, rate: 0.001 Hz}", 43_200, 43_220)]
    public void Settling_ends_for_a_steady_swing_but_follows_a_slow_drift(string part, double least, double most)
    {
        var plant = new Bench(Bench.TwinOf("tick: 10 ms", $"parts: {{thing: {part}}}")).Plant;
        plant.Settle();
        Assert.InRange(plant.RunTime, least, most);
    }

    [Theory]
    [InlineData("plate:open", "then when")]
    [InlineData("plait:open@1s", "Did you mean 'plate'")]
    [InlineData("plate:stuck_on@1s", "plate:stuck,")]
    [InlineData("heater=on@1s", "heater:stuck_on")]
    [InlineData("plate=3 kPa@1s", "a temperature is needed")]
    [InlineData("stop@3 kg", "a time is needed")]
    [InlineData("stop@-1s", "from 0 s")]
    [InlineData("stop@1s+1s", "does not pass")]
    [InlineData("@", "then when")]
    public void A_bad_fault_is_explained(string text, string explanation) =>
        Assert.Contains(explanation, Assert.Throws<BadInputException>(() => FaultParser.Parse(text, Bench.HotPlate())).Message);

    [Fact]
    public void Every_fault_reads_back_from_its_own_text()
    {
        var twin = Bench.HotPlate();
        Assert.All(
            FaultCatalogue.Of(twin)
                .Append(FaultCatalogue.Forced(twin.Rig.Inputs[2], 0))
                .Select(fault => fault with { At = 12.345 }),
            fault => Assert.Equal(fault, FaultParser.Parse(fault.ToString(), twin)));
    }

    private static Bench Heating(double seconds, params string[] faults)
    {
        Bench bench = new(Bench.HotPlate(), 0, faults);
        bench.Set("heater", 1);
        bench.Set("contactor", 1);
        bench.Run(seconds);
        return bench;
    }
}
