using RigController.Analysis.Flux;
using static System.FormattableString;

namespace RigController.Benchmarks.Numerics;

internal sealed class FluxBenchmark : IBenchmark
{
    private const int Samples = 500_000;

    public string Name => "flux";

    public IEnumerable<Figure> Run(bool quick)
    {
        var (budget, random) = (quick ? 0.7 : 5, new Random(1));
        double[] kelvin =
            [.. Enumerable.Range(0, Samples).Select(i => 300 + (0.1 * Math.Sqrt(i)) + (0.05 * random.NextDouble()))];
        var (stream, flux) = (new StreamingFlux(14093.74, 1e-4), new double[Samples]);
        double Nanoseconds(int atATime) => 1e9 / Samples * PythonBaseline.BestSeconds(
            () =>
            {
                stream.Reset();
                for (var i = 0; i < Samples; i += atATime)
                {
                    stream.Push(kelvin.AsSpan(i, atATime), flux.AsSpan(i, atATime));
                }
            },
            budget);

        var (seconds, exact) = PythonBaseline.Run("flux_scipy.py", kelvin, budget);
        var (theirs, ours) = (1e9 * seconds / Samples, Nanoseconds(Samples));
        var error = exact.Select((value, i) => Math.Abs(value - flux[i + 1])).Max() / exact.Max();
        yield return new Figure(
            "streaming flux, 500,000 samples",
            Invariant($"{ours:F1} ns/sample; SciPy fftconvolve {theirs:F1}: {theirs / ours:F1} times as fast, ")
                + Invariant($"within {error:0e0} of its peak"),
            "5 times as fast, within 1e-4",
            theirs >= 5 * ours && error <= 1e-4);
        var live = Nanoseconds(10);
        yield return new Figure("the same, ten samples a tick", Invariant($"{live:F1} ns/sample"), "15 ns/sample", live <= 15);
        Array.Fill(kelvin, kelvin[100], 100, Samples - 100);
        var resting = Nanoseconds(10);
        yield return new Figure(
            "the same, on a wall come to rest", Invariant($"{resting:F1} ns/sample"), "15 ns/sample", resting <= 15);
    }
}
