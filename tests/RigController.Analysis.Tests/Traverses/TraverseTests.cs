using RigController.Analysis.Flux;
using RigController.Analysis.Traverses;

namespace RigController.Analysis.Tests.Traverses;

public class TraverseTests
{
    [Fact]
    public void Stations_may_repeat_and_come_in_any_order()
    {
        var profile = new RadialProfile([2, 0, -1, 1, 0], [1, 9, 3, 5, 11]);

        Assert.Equal([10, 4, 1], profile.Values);
        Assert.Equal(Math.PI * ((10 * 0.25) + (4 * 2) + 1.75), profile.Total, 1e-12);
    }

    [Fact]
    public void A_linear_tail_stops_at_zero()
    {
        var profile = new RadialProfile([0, 1], [2, 1]);

        Assert.Equal(Math.Tau * 2 / 3, profile.TotalTo(10, Tail.Linear) - profile.Total, 1e-12);
    }

    [Fact]
    public void Martins_correlation_names_what_is_out_of_range() => Assert.Equal(
        ["H/D = 1 is outside the range of Martin's correlation, 2 to 12."],
        RoundJet.Martin(3100, 0.7, 0.071, 0.071, 0.2).Outside);

    [Fact]
    public void A_plane_is_integrated_over_an_uneven_jittered_grid()
    {
        double[] x = [0, 0.1001, 0.4, 0.4, 0.0999, 0], y = [0, 0, 0, 0.2, 0.2, 0.2], values = [0, 1, 4, 6, 3, 2];

        var map = new PlaneMap(x, y, values);

        Assert.Equal(3, map.Mean, 1e-9);
        Assert.Equal(3.5, map.At(0.3, 0.05), 1e-9);
        Assert.Contains(
            "no station",
            Assert.Throws<AnalysisException>(() => new PlaneMap(x.AsSpan(1), y.AsSpan(1), values.AsSpan(1))).Message);
    }

    [Fact]
    public void A_sled_may_rest_jitter_and_run_backwards()
    {
        double[] positions = [3, 3.01, 3, 1.5, 0.2, 0.3, -0.7, -2, -2, 3];
        double[] flux = [.. positions.Select(x => 10 + x)];

        Assert.Equal(10.5, SledPass.WindowMean(positions, flux, 0.5, 1), 1e-12);
        Assert.Contains(
            "does not cross", Assert.Throws<AnalysisException>(() => SledPass.WindowMean(positions, flux, 0, 2.5)).Message);
    }
}
