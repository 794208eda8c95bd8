using System.Diagnostics;
using RigController.Cli.Commands;
using RigController.Cli.Hosting;
using RigController.Control.Link;
using RigController.Model.Rigs;
using static System.FormattableString;

namespace RigController.Benchmarks.Ticking;

/// <summary>A run from its start until its journal is synced and closed, with the rig already loaded.</summary>
internal sealed class SimulationBenchmark : IBenchmark
{
    private const string HotPlate = "../shared/examples/hot-plate";

    public string Name => "simulation";

    public IEnumerable<Figure> Run(bool quick)
    {
        if (!Directory.Exists(HotPlate))
        {
            Console.Error.WriteLine($"Skipped: {HotPlate} is absent.");
            yield break;
        }

        var (rig, data) = (RigSource.Load(HotPlate), Directory.CreateTempSubdirectory("rig-bench-"));
        var speeds = Enumerable.Range(0, quick ? 6 : 15).Select(_ => Speed(rig, data.FullName)).Skip(3).Order().ToList();
        data.Delete(recursive: true);
        var median = speeds[speeds.Count / 2];
        yield return new Figure(
            "a simulated hot-plate run with its journal, after start-up",
            Invariant($"{median:F0} times real time"),
            "1000 times",
            median >= 1000);
    }

    private static double Speed(RigModel rig, string data)
    {
        using var host = RigHosts.Simulated(rig, data, new Simulation());
        var clock = Stopwatch.StartNew();
        host.StartAsync(new RunRequest("quench", new Dictionary<string, string>(), "benchmark")).GetAwaiter().GetResult();
        host.WaitUntilStoredAsync(CancellationToken.None).GetAwaiter().GetResult();
        return host.Status().Run.Time / clock.Elapsed.TotalSeconds;
    }
}
