using MathNet.Numerics.Distributions;
using RigController.Analysis.Drying;
using RigController.Analysis.Uncertainty;

namespace RigController.Analysis.Tests.Uncertainty;

public class UncertaintyTests
{
    [Fact]
    public void Relative_margins_of_a_product_add_in_quadrature()
    {
        var product = Uncertain.Propagate(x => x[0] * x[1] * x[1], new(10, 0.3), new(5, 0.1));

        Assert.Equal(250, product.Value);
        Assert.Equal(250 * 0.05, product.Margin, 1e-6);
        Assert.Equal(250 * 0.13, product.WithRelative(0.12).Margin, 1e-6);
    }

    [Fact]
    public void Three_runs_take_Students_factor() => Assert.Equal(4.303 / Math.Sqrt(3), Repeats.Of([1, 2, 3]).Mean.Margin, 1e-3);

    [Fact]
    public void The_interval_of_a_drying_rate_covers_the_truth() => AssertCoverage(0.02, random =>
    {
        double[] exposures = [1, 2, 3, 5, 8];
        double[] lost = [.. exposures.Select(t => 1e-4 + (0.02 * 0.0127 * t) + Normal.Sample(random, 0, 5e-5))];
        return Moisture.DryingRate(exposures, lost, 0.0127).Rate;
    });

    [Fact]
    public void The_interval_of_a_correlated_records_mean_covers_the_truth() => AssertCoverage(7, random =>
    {
        var wander = 0.0;
        return Uncertain.MeanOfRecord(
            [.. Enumerable.Range(0, 1003).Select(_ => 7 + (wander = (0.9 * wander) + Normal.Sample(random, 0, 1)))]);
    });

    [Fact]
    public void The_interval_of_an_enhancement_covers_the_truth() => AssertCoverage(200 / 90.0, random =>
        Repeats.Enhancement([.. Normal.Samples(random, 200, 8).Take(6)], [.. Normal.Samples(random, 90, 3).Take(8)]));

    private static void AssertCoverage(double truth, Func<Random, Uncertain> measure)
    {
        var random = new Random(1);
        var results = Enumerable.Range(0, 500).Select(_ => measure(random));
        Assert.InRange(results.Count(found => Math.Abs(found.Value - truth) <= found.Margin) / 500.0, 0.90, 0.99);
    }
}
