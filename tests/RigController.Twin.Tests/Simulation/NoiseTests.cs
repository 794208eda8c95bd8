using RigController.Twin.Simulation;

namespace RigController.Twin.Tests.Simulation;

public class NoiseTests
{
    private const int Count = 200_000;

    [Fact]
    public void Noise_is_normal_and_white()
    {
        var draws = Draws(1, "plate");
        Assert.Equal(0, draws.Average(), 0.01);
        Assert.Equal(1, Correlation(draws, draws), 0.01);
        Assert.Equal(0.6827, draws.Count(draw => Math.Abs(draw) < 1) / (double)Count, 0.01);
        Assert.Equal(0, Correlation(draws, draws[1..]), 0.01);
    }

    [Fact]
    public void It_depends_on_the_seed_and_the_input_alone()
    {
        Assert.Equal(Draws(1, "plate"), Draws(1, "plate"));
        Assert.Equal(0, Correlation(Draws(1, "plate"), Draws(2, "plate")), 0.01);
        Assert.Equal(0, Correlation(Draws(1, "plate1"), Draws(1, "plate2")), 0.01);
    }

    [Fact]
    public void A_tick_of_the_plant_allocates_nothing()
    {
        Plant plant = new(Bench.HotPlate());
        Tick(0, 100);
        var before = GC.GetAllocatedBytesForCurrentThread();
        Tick(100, 10_000);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());

        void Tick(int from, int to)
        {
            for (var tick = from; tick < to; tick++)
            {
                plant.BeginTick(tick);
                plant.Write(1, plant.Read(0).Value > 293.15 ? 1 : 0);
                plant.EndTick();
            }
        }
    }

    private static double[] Draws(long seed, string name)
    {
        Noise noise = new(seed, name);
        return [.. Enumerable.Range(0, Count).Select(sample => noise.At(sample))];
    }

    private static double Correlation(double[] a, double[] b) => a.Zip(b, (x, y) => x * y).Average();
}
