using RigController.Model.Loading;
using RigController.Model.Yaml;
using RigController.Panel.Station;

namespace RigController.Panel.Tests.Station;

public sealed class MarginTests
{
    // The plate is at 300 degC, the wall at 280 degC and the flow 3 L/min; the spray is on and the heater off.
    [Theory]
    [InlineData("trip_when: plate > 400 degC", 100, "K")]
    [InlineData("trip_when: 250 degC <= plate", -50, "K")]
    [InlineData("trip_when: not (plate < 310 degC)", 10, "K")]
    [InlineData("trip_when: abs(wall - plate) > 50 K", 30, "K")]
    [InlineData("trip_when: spray and flow < 1 L/min", 2, "L/min")]
    [InlineData("trip_when: plate > 400 degC or wall > 285 degC", 5, "K")]
    [InlineData("trip_when: plate > 400 degC and wall > 285 degC", 100, "K")]
    [InlineData("trip_when: flow * flow > 12 L/min * 1 L/min", 25, "%")]
    [InlineData("output: heater, only_while: spray and flow > 2.5 L/min", 0.5, "L/min")]
    [InlineData("trip_when: heater and flow < 1 L/min", double.NaN, null)]
    [InlineData("output: heater, only_while: spray", double.NaN, null)]
    [InlineData("output: spray, only_while: heater and flow > 2.5 L/min", double.NaN, null)]
    public void The_margin_is_the_distance_to_the_limit_that_decides(string rule, double expected, string? unit)
    {
        var rig = RigLoader.Load(RigFiles.FromText(("rig.yaml", $$$"""
            format: 1
            name: margins
            devices:
              adc: {chip: mcp3208, bus: spi0.0, reference: 3.3 V}
            inputs:
              plate: {device: adc, channel: 0, unit: degC, scale: {0 V: 0 degC, 3 V: 900 degC}}
              wall: {device: adc, channel: 1, unit: degF, scale: {0 V: 0 degC, 3 V: 900 degC}}
              flow: {device: adc, channel: 2, unit: L/min, scale: {0 V: 0 L/min, 3 V: 9 L/min}}
            outputs:
              spray: {gpio: 17, active: high, safe: off}
              heater: {gpio: 22, active: high, safe: off}
            interlocks:
              rule: { {{{rule}}} }
            """)));
        var values = new double[rig.Scope.Slots.Count];
        foreach (var (name, si) in ((string, double)[])[("plate", 573.15), ("wall", 553.15), ("flow", 5e-5), ("spray", 1)])
        {
            values[rig.Scope.Find(name)!.Slot] = si;
        }

        var margin = Margin.Of(rig.Interlocks[0], values);
        Assert.Equal(unit, margin?.Unit);
        Assert.Equal(expected, margin?.Value ?? double.NaN, 9);
    }
}
