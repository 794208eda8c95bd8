using RigController.Analysis.Properties;
using RigController.Analysis.Quench;
using RigController.Analysis.Thermography;
using static System.FormattableString;

namespace RigController.Benchmarks.Numerics;

internal sealed class FluxMapBenchmark : IBenchmark
{
    private const int Pixels = 320 * 240;

    public string Name => "flux-map";

    public IEnumerable<Figure> Run(bool quick)
    {
        var (budget, random) = (quick ? 0.7 : 5, new Random(1));
        float[] frames = [.. Enumerable.Range(0, 3 * Pixels).Select(
            i => 900 - (4 * (i / Pixels)) - (0.3f * (i % 320)) + random.NextSingle())];
        var plate = new Plate(0.001862, Stainless304.Density, Stainless304.SpecificHeat, Stainless304.Conductivity);
        var mapper = new FluxMapper(320, 240, 0.001, plate, new PlateSurroundings(302, 298, 0.84, 10));
        var maps = new float[2 * Pixels];
        var ours = PythonBaseline.BestSeconds(
            () => mapper.Map(
                frames.AsSpan(0, Pixels), frames.AsSpan(Pixels, Pixels), frames.AsSpan(2 * Pixels), 0.1, maps,
                maps.AsSpan(Pixels)),
            budget);
        var (theirs, expected) = PythonBaseline.Run("flux_map_numpy.py", frames, budget);
        var error = expected.Select((value, i) => Math.Abs((maps[i] / value) - 1)).Max();
        yield return new Figure(
            "flux and h maps of a 320x240 frame, with lateral conduction and losses",
            Invariant($"{1e6 * ours:F0} µs; NumPy float32 {1e6 * theirs:F0}: {theirs / ours:F1} times as fast, ")
                + Invariant($"equal within {error:0e0}"),
            "5 times as fast",
            theirs >= 5 * ours && error <= 1e-4);
    }
}
