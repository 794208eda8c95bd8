namespace RigController.Twin.Tests.Parts;

public class BurnerTests
{
    private const string Rig = """
        tick: 1 ms
        inputs: {chamber: {unit: Pa, rate: 10 kHz}}
        outputs:
          air: {gpio: 17, active: high, safe: off}
          fuel: {gpio: 22, active: high, safe: off}
          spark: {gpio: 23, active: high, safe: off}
        """;

    private const string Twin = """
        parts:
          jet:
            {kind: burner, air: 4.2 g/s * air, fuel: 0.28 g/s * fuel * (1 - 0.8 * lean), spark: spark, exit_temperature: 900 K,
             warm_up: 2 s, frequency: 152 Hz, amplitude: 12 kPa, mean_pressure: 3 kPa, unlit_limit: 5 s}
        faults: {lean: The gas bottle runs low}
        inputs: {chamber: jet.pressure}
        """;

    [Fact]
    public void It_lights_after_its_delay_and_warms_with_its_lag()
    {
        var bench = Sparked();
        Assert.Equal(0.3, bench.Until(() => bench["jet.flame"] > 0), 0.011);
        bench.Set("spark", 0);
        bench.Run(2);
        Assert.Equal(900 - ((900 - 293.15) / Math.E), bench["jet.exit_temperature"], 2.0);
        Assert.Equal(4.2e-3 / 15.6 * 46.3e6, bench["jet.power"], 1.0);
    }

    [Fact]
    public void Its_pressure_is_a_sine_between_ticks_too()
    {
        var bench = Sparked();
        bench.Run(3);
        var wave = bench.Samples("chamber").TakeLast(10_000).Select(pressure => pressure - 3000).ToList();
        Assert.Equal(12_000 / Math.Sqrt(2), Math.Sqrt(wave.Average(value => value * value)), 0.5);
        var twiceCosine = 2 * Math.Cos(2 * Math.PI * 152e-4);
        Assert.All(Enumerable.Range(1, 500), i => Assert.Equal(twiceCosine * wave[i], wave[i - 1] + wave[i + 1], 0.01));
    }

    [Theory]
    [InlineData("air:stuck_off@1s")]
    [InlineData("lean@1s")]
    [InlineData("jet:flame_out@1s")]
    public void The_flame_goes_out_and_fuel_gathers(string fault)
    {
        var bench = Sparked(fault);
        bench.Run(0.99);
        Assert.Equal((1, 0), (bench["jet.flame"], bench["jet.unburnt"]));
        bench.Run(0.2);
        Assert.Equal(0, bench["jet.flame"]);
        Assert.True(bench["jet.unburnt"] > 1e-6);
    }

    [Fact]
    public void Fuel_that_never_lights_is_a_hazard_and_air_purges_it()
    {
        var bench = Sparked("jet:no_ignition@0s");
        bench.Run(6);
        Assert.Equal(1.2e-3 * 0.28 / 4.48, bench["jet.unburnt"], 1e-8);
        var hazard = Assert.Single(bench.Plant.Hazards);
        Assert.Equal("jet.fuel_unlit", hazard.Name);
        Assert.Equal(5, hazard.Time, 0.03);

        bench.Set("fuel", 0);
        bench.Run(5);
        Assert.InRange(bench["jet.unburnt"], 0, 1e-10);
    }

    private static Bench Sparked(params string[] faults)
    {
        Bench bench = new(Bench.TwinOf(Rig, Twin), 0, faults);
        Array.ForEach(["air", "fuel", "spark"], output => bench.Set(output, 1));
        return bench;
    }
}
