using RigController.Model.Diagnostics;
using RigController.Twin.Files;

namespace RigController.Twin.Tests.Files;

public class TwinLoaderTests
{
    private const string Rig =
        "inputs: {plate: {unit: degC, rate: 10 Hz}}\noutputs: {heater: {gpio: 17, active: high, safe: off}}";

    [Fact]
    public void Every_mistake_is_reported_once_at_its_line()
    {
        Findings findings = new();
        var rig = Bench.RigOf(Rig, """
            parts:
              block: {kind: thermal_mas}
              other: {kind: thermal_mass, heat_capacity: 2 W, heating: 1 W * heater * block.temperature / 1 K}
              third: {kind: thermal_mass, heat_capacity: 0 J/K}
            formulas:
              a: b + 1
              b: a + 1
            inputs:
              plait: other.temperature
            hazards:
              hot: other.temperature
            """);

        Assert.Null(TwinLoader.Load(rig, findings));
        Assert.Collection(
            findings.InFileOrder(),
            Says(3, "Did you mean 'thermal_mass'"),
            Says(4, "a heat capacity is needed"),
            Says(5, "cannot be zero"),
            Says(8, "a → b → a"),
            Says(10, "Did you mean 'plate'"),
            Says(10, "does not say what 'plate' reads"),
            Says(12, "on or off is needed"));

        static Action<Finding> Says(int line, string words) => finding =>
        {
            Assert.Contains(words, finding.ToString());
            Assert.Equal(line, finding.Place.Line);
        };
    }

    [Theory]
    [InlineData("cell: 1 um", "cells along a side")]
    [InlineData("cell: 1 mm, layers: 20", "in all its layers")]
    [InlineData("probes: {edge: [1 m, 0]}", "off the plate")]
    [InlineData("probes: {mean: [0, 0]}", "has a 'mean' already")]
    [InlineData("surfaces: [{to: sheet.here}]", "Only 'coefficient' may vary")]
    public void A_plate_past_its_limits_is_refused(string keys, string explanation)
    {
        var twin = $$"""
            parts:
              sheet:
                {kind: plate, width: 0.1 m, height: 0.1 m, thickness: 1 mm, conductivity: 20 W/(m*K), density: 8000 kg/m3,
                 specific_heat: 500 J/(kg*K), {{keys}} }
            """;
        Assert.Contains(explanation, Assert.Throws<BadInputException>(() => Bench.TwinOf("tick: 1 ms", twin)).Message);
    }

    [Fact]
    public void Formulas_and_parts_may_be_written_in_any_order()
    {
        Bench bench = new(Bench.TwinOf(Rig, """
            formulas: {shown: rise + 20 degC, rise: 2 * first.value}
            parts:
              first: {kind: lag, start: 0 K, input: second.value, time_constant: 1 ms}
              second: {kind: lag, start: 0 K, input: 5 K, time_constant: 1 ms}
            inputs: {plate: {value: shown + 0.3 K, resolution: 1 K}}
            """));
        bench.Run(1);
        Assert.Equal(303.15, bench.Read("plate").Value, 1e-9);
    }

    [Fact]
    public void The_twin_sees_the_controllers_signals_once_they_are_observed()
    {
        var twin = Bench.TwinOf(Rig, "inputs: {plate: 20 degC + 1 K/s * controller.run.time}");
        Bench bench = new(twin);
        var engine = new double[twin.Rig.Scope.Slots.Count];
        engine[twin.Rig.RunTime.Slot] = 7;
        bench.Plant.Observe(engine);
        Assert.Equal(300.15, bench.Read("plate").Value, 1e-9);
    }
}
