using System.Diagnostics;
using RigController.Analysis.Flux;
using RigController.Analysis.Properties;
using RigController.Analysis.Quench;
using RigController.Analysis.Thermography;

namespace RigController.Cli.Bench;

/// <summary>Times the two heavy calculations on this board.</summary>
internal static class NumericCosts
{
    public const int FrameWidth = 320;
    public const int FrameHeight = 240;

    /// <summary>In blocks of ten, as a 1 ms tick takes a 10 kHz channel.</summary>
    public static double FluxNanosecondsPerSample(TimeSpan budget)
    {
        const int Block = 10;
        double[] temperatures = [.. Enumerable.Range(0, 50_000).Select(i => 300 + (0.2 * Math.Sqrt(i)) + (0.01 * Math.Sin(i)))];
        var (stream, flux) = (new StreamingFlux(14_000, 1e-4), new double[Block]);
        return 1e9
            / temperatures.Length
            * BestSeconds(
                budget,
                () =>
                {
                    stream.Reset();
                    for (var at = 0; at < temperatures.Length; at += Block)
                    {
                        stream.Push(temperatures.AsSpan(at, Block), flux);
                    }
                });
    }

    /// <summary>Flux and h maps of one frame, with lateral conduction and losses.</summary>
    public static double FrameMicroseconds(TimeSpan budget)
    {
        const int Pixels = FrameWidth * FrameHeight;
        float[] frames =
        [
            .. Enumerable.Range(0, 3 * Pixels).Select(i => 900 - (4 * (i / Pixels)) - (0.3f * (i % FrameWidth)) + MathF.Sin(i)),
        ];
        Plate plate = new(0.002, Stainless304.Density, Stainless304.SpecificHeat, Stainless304.Conductivity);
        FluxMapper mapper = new(FrameWidth, FrameHeight, 0.001, plate, new PlateSurroundings(302, 298, 0.84, 10));
        var maps = new float[2 * Pixels];
        return 1e6
            * BestSeconds(
                budget,
                () =>
                    mapper.Map(
                        frames.AsSpan(0, Pixels),
                        frames.AsSpan(Pixels, Pixels),
                        frames.AsSpan(2 * Pixels),
                        0.1,
                        maps,
                        maps.AsSpan(Pixels)));
    }

    private static double BestSeconds(TimeSpan budget, Action work)
    {
        var best = double.PositiveInfinity;
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < budget;)
        {
            var before = Stopwatch.GetTimestamp();
            work();
            best = Math.Min(best, (Stopwatch.GetTimestamp() - before) / (double)Stopwatch.Frequency);
        }

        return best;
    }
}
