using RigController.Analysis.Flux;

namespace RigController.Twin.Tests.Parts;

public class ThermalPartTests
{
    private const string FastRig = """
        tick: 1 ms
        inputs: {surface: {unit: K, rate: 10 kHz}}
        outputs: {jet: {gpio: 17, active: high, safe: off}}
        """;

    private const string Steel = "conductivity: 50 W/(m*K), density: 7800 kg/m3, specific_heat: 460 J/(kg*K), start: 300 K";

    private static readonly double _effusivity = Math.Sqrt(50.0 * 7800 * 460);

    [Fact]
    public void The_hot_plate_follows_its_closed_form()
    {
        Bench bench = new(Bench.HotPlate());
        bench.Set("heater", 1);
        bench.Set("contactor", 1);
        Assert.Equal(200 * Math.Log(600.0 / 320), bench.Until(() => bench["block.temperature"] >= 573.15), 0.011);

        bench.Set("heater", 0);
        bench.Set("spray", 1);
        const double End = (20 + (20 * 15)) / 21.0;
        Assert.Equal(
            200.0 / 21 * Math.Log((300 - End) / (50 - End)), bench.Until(() => bench["block.temperature"] <= 323.15), 0.012);
    }

    [Fact]
    public void A_mass_radiating_to_the_cold_follows_the_inverse_cube_law()
    {
        Bench bench = new(Bench.TwinOf("tick: 10 ms", """
            parts:
              ball: {kind: thermal_mass, start: 1000 K, heat_capacity: 50 J/K, losses: [{radiation: 0.01 m2, to: 0.001 K}]}
            """));
        bench.Run(60);
        Assert.Equal(Math.Pow(1e-9 + (3 * 5.670374419e-8 * 0.01 * 60 / 50), -1.0 / 3), bench["ball.temperature"], 0.1);
    }

    [Fact]
    public void A_pulse_shorter_than_a_step_puts_in_exactly_its_heat()
    {
        Bench bench = new(Bench.TwinOf(
            "tick: 1 ms\noutputs: {jet: {gpio: 17, active: high, safe: off}}",
            "parts: {foil: {kind: thermal_mass, start: 300 K, heat_capacity: 1 J/K, heating: 1 kW * jet, step: 1 s}}"));
        bench.Run(0.123);
        bench.Set("jet", 1);
        bench.Run(0.003);
        bench.Set("jet", 0);
        bench.Run(2);
        Assert.Equal(303, bench["foil.temperature"], 1e-9);
    }

    [Fact]
    public void A_thick_wall_under_a_step_of_flux_warms_with_the_root_of_time()
    {
        var bench = WallUnder("116 kW/m2 * jet");
        bench.Set("jet", 1);
        bench.Run(4);
        foreach (var sample in new[] { 5, 100, 10_000, 40_000 })
        {
            var exact = 2 * 116e3 * Math.Sqrt(sample * 1e-4 / Math.PI) / _effusivity;
            Assert.Equal(exact, bench.Samples("surface")[sample] - 300, exact * 0.005);
        }
    }

    [Fact]
    public void A_walls_surface_gives_back_a_rippling_flux_within_one_percent()
    {
        var bench = WallUnder("100 kW/m2 * (1 + 0.3 * sin(2 * pi * 150 Hz * time))");
        bench.Run(1);
        StreamingFlux recovery = new(_effusivity, 1e-4);
        var flux = bench.Samples("surface").Select(sample => recovery.Push(sample)).ToList();

        // Each step holds the flux of its end, which leads the true wave by half a sample.
        var errors =
            flux.Select((value, i) => Math.Abs(value - (1e5 * (1 + (0.3 * Math.Sin(2 * Math.PI * 150 * (i + 0.5) * 1e-4))))));
        Assert.InRange(errors.Skip(100).Max(), 0, 1000);
    }

    [Fact]
    public void A_wall_cooled_at_its_back_reaches_the_steady_profile()
    {
        Bench bench = new(Bench.TwinOf("tick: 10 ms", $$"""
            parts:
              wall: {kind: wall, thickness: 5 mm, {{Steel}}, flux: 100 kW/m2, back_coefficient: 5000 W/(m2*K), back_to: 290 K}
            """));
        bench.Run(60);
        Assert.Equal(290 + (1e5 / 5000), bench["wall.back"], 1e-3);
        Assert.Equal(310 + (1e5 * 0.005 / 50), bench["wall.surface"], 1e-3);
    }

    private static Bench WallUnder(string flux) => new(Bench.TwinOf(FastRig, $$"""
        parts:
          wall: {kind: wall, thickness: 50 mm, {{Steel}}, flux: {{flux}}}
        inputs: {surface: wall.surface}
        """));
}
