using RigController.Analysis.Exchanger;
using RigController.Analysis.Properties;

namespace RigController.Analysis.Tests.Exchanger;

public class ExchangerTests
{
    [Fact]
    public void A_uniform_pipe_sounds_its_quarter_waves_with_the_plane_wave_velocity()
    {
        var speed = Math.Sqrt(401.94 * 300);

        var modes = new AcousticPipe(2, _ => 300, inletOpen: false).Modes(5);

        Assert.All(modes, (mode, n) => Assert.Equal(((2 * n) + 1) * speed / 8, mode.Frequency, 1e-3));
        Assert.Equal(1 / (101325 / (287.1 * 300) * speed), modes[0].Velocity[^1], 1e-8);
        Assert.Equal([0.4, 1.2], modes[2].Nodes.Select(node => Math.Round(node, 4)));
    }

    [Fact]
    public void The_steady_reference_agrees_with_the_effectiveness_of_a_counterflow_exchanger()
    {
        var (tubes, annulus) = (new ConcentricTubes(0.025, 0.01, 0.05), Annulus.Between(0.027, 0.04));

        var (duty, gas, water) = tubes.SteadyReference(annulus, 0.5, 450, 290);

        var (meanGas, meanWater) = ((450 + gas) / 2, (290 + water) / 2);
        var gasSide =
            0.023 * Math.Pow(0.04 / (Math.PI * 0.025 * Air.Viscosity(meanGas)), 0.8) * Math.Pow(Air.Prandtl(meanGas), 0.3)
            * Air.Conductivity(meanGas) / 0.025;
        var waterSide = 0.023 * Math.Pow(0.2 / (Math.PI * 0.067 * Water.Viscosity(meanWater)), 0.8)
            * Math.Pow(Water.Prandtl(meanWater), 0.4) * Water.Conductivity(meanWater) * 0.027 / (0.0016 - (0.027 * 0.027));
        var capacity = 0.01 * Air.SpecificHeat(meanGas);
        var ratio = capacity / (0.05 * 4185);
        var decay = Math.Exp(-Math.PI * 0.025 * 0.5 / ((1 / gasSide) + (1 / waterSide)) / capacity * (1 - ratio));
        Assert.Equal(1, duty / (capacity * 160 * (1 - decay) / (1 - (ratio * decay))), 0.003);
    }

    [Fact]
    public void Equal_ends_have_that_log_mean_and_crossed_ends_are_refused()
    {
        Assert.Equal(50, Counterflow.LogMeanDifference(400, 350, 300, 350));
        var error = Assert.Throws<AnalysisException>(() => Counterflow.LogMeanDifference(400, 280, 300, 350));
        Assert.Contains("leaving gas's excess over the entering water", error.Message);
    }
}
