using RigController.Cli.Bench;
using RigController.Cli.Commands;
using static System.FormattableString;

namespace RigController.Benchmarks.Ticking;

internal sealed class TickBenchmark : IBenchmark
{
    public string Name => "tick";

    public IEnumerable<Figure> Run(bool quick) =>
        from name in RigSource.ShippedNames
        let cost = TickCost.Measure(RigSource.Load(name), TimeSpan.FromSeconds(quick ? 1 : 4))
        select new Figure(
            $"one tick of {name}, journaling",
            Invariant(
                $"{cost.MeanMicroseconds:F2} µs (99% within {cost.P99Microseconds:F1}), {cost.AllocatedBytes} bytes allocated"),
            "under 10 µs, 0 bytes",
            cost is { MeanMicroseconds: < 10, AllocatedBytes: 0 });
}
