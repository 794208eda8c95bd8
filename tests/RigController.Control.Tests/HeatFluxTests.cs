using RigController.Control.Seams;

namespace RigController.Control.Tests;

public class HeatFluxTests
{
    private const double Effusivity = 14093.74;

    private const string Wall = """
        inputs:
          surface: {unit: K, rate: 10 kHz}
        derived:
          flux: {heat_flux: surface, effusivity: 14093.74 W*s^0.5/(m2*K)}
        """;

    private static double Step(double t) => 300 + (2 * 2.3e5 * Math.Sqrt(Math.Max(0, t) / Math.PI) / Effusivity);

    [Fact]
    public void The_live_channel_gives_the_exact_values_for_a_step_in_flux()
    {
        var flux = new TestRig(Wall, "steps: [{wait: 20 ms}]").Feed("surface", Step).RunThrough().Journaled["flux"];

        Assert.Equal(
            [0, 292845, 242601, 236398, 230983, 230030],
            new[] { 0, 1, 2, 3, 10, 100 }.Select(n => Math.Round(flux[n].Value)));
    }

    [Fact]
    public void Each_run_starts_from_a_uniform_wall()
    {
        var rig = new TestRig(Wall, "steps: [{wait: 20 ms}]")
            .Feed("surface", t => t < 1 ? 200 + (100 * t) : Step(t - 1))
            .Until(1)
            .RunThrough();

        Assert.Equal((1, 292845), (rig.Journaled["flux"][0].Time, Math.Round(rig.Journaled["flux"][1].Value)));
    }

    [Fact]
    public void A_tolerated_sample_costs_only_its_own_flux()
    {
        var flux = new TestRig(Wall, "steps: [{wait: 1 s}]")
            .Feed("surface", t => t == 0.5 ? double.NaN : Step(t))
            .RunThrough()
            .Journaled["flux"];

        Assert.Equal([0.5], flux.Where(sample => double.IsNaN(sample.Value)).Select(sample => sample.Time));
        Assert.Equal(2.3e5, flux[5001].Value, tolerance: 10);
    }

    [Fact]
    public void Flux_across_a_gap_is_flagged_and_recovers()
    {
        var rig = new TestRig(Wall, "steps: [{wait: 1 s}]") { Lost = (0.4995, 0.5095) }
            .Feed("surface", Step)
            .RunThrough();
        var flux = rig.Journaled["flux"];

        Assert.Equal(0.01, Assert.Single(rig.Of(EventKind.Gap)).Number, 1e-9);
        Assert.Equal("flux", Assert.Single(rig.Of(EventKind.Warning)).Name);
        Assert.Equal(rig.Journaled["surface"].Select(sample => sample.Time), flux.Select(sample => sample.Time));
        Assert.All(flux.Where(sample => sample.Time is > 0.5 and < 0.6), sample => Assert.Equal(double.NaN, sample.Value));
        Assert.All(flux.Where(sample => sample.Time > 0.61), sample => Assert.Equal(2.3e5, sample.Value, tolerance: 10));
    }

    [Fact]
    public void An_open_thermocouple_makes_its_flux_invalid() =>
        Assert.Equal(double.NaN, new TestRig(Wall).Feed("surface", t => t < 0.5 ? Step(t) : double.NaN).Until(0.6)["flux"]);
}
