using RigController.Analysis.Properties;
using RigController.Analysis.Quench;

namespace RigController.Analysis.Tests.Quench;

public class QuenchTests
{
    private static readonly Plate Stainless = new(0.001862, 7889, Stainless304.SpecificHeat, Stainless304.Conductivity);

    [Theory]
    [InlineData(0.25, 0.001862, 0, 20, 0, 0.1)]
    [InlineData(10, 0.001862, 0, 20, 0, 0.1)]
    [InlineData(0.5, 0.001862, 0, 20, 0, 0)]
    [InlineData(0.5, 0.001862, 0, 20, 0, 2)]
    [InlineData(0.5, 0.001862, 0, 20, 0.95, 0.1)]
    [InlineData(0.5, 0.001862, 0, 2, 0, 0.1)]
    [InlineData(0.5, 0.001862, 0, 500, 0, 0.1)]
    [InlineData(1, 0.001862, -2.02, 20, 0, 0.1)]
    [InlineData(1, 0.001862, 0.5, 20, 0, 0.1)]
    [InlineData(5, 0.008, 0, 20, 0, 0.1)]
    [InlineData(0.0002, 0.0001, 0, 10, 0, 0.1)]
    public void The_inverse_recovers_an_exact_slab_in_every_row(
        double biot, double thickness, double start, double rate, double jitter, double noise)
    {
        var (plate, times) = (Slabs.Steel(thickness), Slabs.Times(start, 12, rate, jitter));
        var truth = Slabs.Exact(plate, biot, times);

        var found = InverseQuench.Reduce(times, Slabs.Measured(truth, noise), plate);

        Assert.InRange(Slabs.FluxError(truth, found), 0, 0.01);
        Assert.InRange(truth.Select((state, i) => Math.Abs(state.Surface - found.Surface[i])).Average(), 0, 2);
    }

    [Fact]
    public void The_inverse_follows_a_boiling_curve_with_properties_that_change()
    {
        var times = Slabs.Times(0, 22, 20);
        var truth = Slabs.Marched(Stainless, (surface, _) => Slabs.Boiling(surface), times);

        var found = InverseQuench.Reduce(times, Slabs.Measured(truth, 0.1), Stainless);

        Assert.InRange(Slabs.FluxError(truth, found), 0, 0.003);
        Assert.Equal(0.1, found.Noise, 0.015);
        var (critical, leidenfrost) = BoilingCurve.Landmarks(found);
        double[] surfaces = [.. Enumerable.Range(400, 400).Select(kelvin => (double)kelvin)];
        Assert.Equal(surfaces.Max(Slabs.Boiling), found.Flux[critical!.Value], found.FluxMargin[critical.Value]);
        Assert.InRange(found.FluxMargin[critical.Value] / found.Flux[critical.Value], 0, 0.025);
        Assert.Equal(surfaces.MaxBy(Slabs.Boiling), found.Surface[critical.Value], 15.0);
        Assert.Equal(surfaces.MinBy(Slabs.Boiling), found.Surface[leidenfrost!.Value], 15.0);
    }

    [Fact]
    public void A_spray_that_opens_slowly_and_shuts_is_not_taken_for_a_sudden_one()
    {
        var (plate, times) = (Slabs.Steel(), Slabs.Times(0, 8, 20));
        var truth = Slabs.Marched(
            plate, (surface, t) => 4000 * (surface - Slabs.Water) * Math.Clamp(Math.Min(t - 1, 5 - t) / 0.4, 0, 1), times);

        Assert.InRange(Slabs.FluxError(truth, InverseQuench.Reduce(times, Slabs.Measured(truth, 0.1), plate)), 0, 0.01);
    }

    [Fact]
    public void A_record_rounded_to_whole_degrees_is_smoothed_as_noisy()
    {
        var (plate, times) = (Slabs.Steel(), Slabs.Times(0, 30, 20));
        var truth = Slabs.Exact(plate, 0.5, times);

        var found = InverseQuench.Reduce(times, [.. truth.Select(state => Math.Round(state.Back))], plate);

        Assert.InRange(Slabs.FluxError(truth, found), 0, 0.004);
    }

    [Fact]
    public void The_band_of_the_inverse_covers_the_truth()
    {
        var (plate, times) = (Slabs.Steel(), Slabs.Times(0, 8, 20));
        var truth = Slabs.Exact(plate, 0.25, times);

        var covered = Enumerable.Range(0, 20)
            .Select(seed => InverseQuench.Reduce(times, Slabs.Measured(truth, 0.2, seed), plate))
            .SelectMany(
                found => truth.Select((state, i) => Math.Abs(state.Flux - found.Flux[i]) <= found.FluxMargin[i] ? 1.0 : 0));

        Assert.InRange(covered.Average(), 0.90, 0.99);
    }

    [Fact]
    public void A_plate_at_rest_gives_no_flux()
    {
        var times = Slabs.Times(0, 5, 20);

        var found = InverseQuench.Reduce(times, [.. times.Select(_ => 500.0)], Stainless);

        Assert.All(found.Flux, flux => Assert.Equal(0, flux, 1e-6));
        Assert.All(found.Surface, surface => Assert.Equal(500, surface, 1e-6));
    }

    [Fact]
    public void A_constant_coefficient_has_no_boiling_landmarks()
    {
        var (plate, times) = (Slabs.Steel(), Slabs.Times(-2, 12, 20));
        var back = Slabs.Measured(Slabs.Exact(plate, 0.25, times), 0.3);

        Assert.Equal((null, null), BoilingCurve.Landmarks(InverseQuench.Reduce(times, back, plate)));
        Assert.Equal((null, null), BoilingCurve.Landmarks(LumpedQuench.Reduce(times, back, plate, 3)));
    }

    [Theory]
    [InlineData(20, 0, 0, 0.0005)]
    [InlineData(20, 0.95, 0, 0.0005)]
    [InlineData(20, 0, 0.1, 0.007)]
    [InlineData(1000, 0.5, 0.5, 0.007)]
    public void The_lumped_method_recovers_an_exponential_decay(double rate, double jitter, double noise, double allowed)
    {
        var times = Slabs.Times(0, 15, rate, jitter);
        var truth = times.Select(t => 600 * Math.Exp(-t / 5))
            .Select(excess => new SlabState(300 + excess, 300 + excess, 7889 * 0.001862 * 560 * excess / 5)).ToArray();
        var back = Slabs.Measured(truth, noise);

        var found = LumpedQuench.Reduce(times, back, Slabs.Steel(), LumpedQuench.ChooseWindow(times, back));

        Assert.InRange(Slabs.FluxError(truth, found), 0, allowed);
    }

    [Fact]
    public void The_published_points_are_the_turns_of_the_averaged_coefficient()
    {
        // Chosen so that the averaged coefficient, h(t), is least at an excess of 300 K and greatest at 65 K.
        var times = Slabs.Times(0, 20, 20);
        var (lowest, highest) = (Math.Log(670 / 300.0), Math.Log(670 / 65.0));
        double Averaged(double t) => double.Lerp(lowest / 6, highest / 13, (1 - Math.Cos(Math.PI * (t - 6) / 7)) / 2);
        double[] surface = [.. times.Select(t => Slabs.Water + (670 * Math.Exp(-Averaged(t) * t)))];
        var history = new QuenchHistory(times[..290], surface[..290], new double[290], new double[290], 0);

        var points = new BoilingCurve(history, Slabs.Steel(), Slabs.Water).PublishedPoints();

        Assert.Equal(65, points.B!.Value, 3.0);
        Assert.Equal(670 * Math.Exp(-Averaged(9.5) * 9.5), points.C!.Value, 3.0);
        Assert.Equal(300, points.D!.Value, 3.0);
    }

    [Fact]
    public void A_record_too_short_for_heat_to_cross_the_plate_is_refused()
    {
        var times = Slabs.Times(0, 1, 20);

        var error = Assert.Throws<AnalysisException>(
            () => InverseQuench.Reduce(times, [.. times.Select(t => 900 - t)], Slabs.Steel(0.05)));

        Assert.Contains("to cross this plate", error.Message);
    }
}
