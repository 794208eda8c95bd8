using System.Diagnostics;
using System.Text.Json.Nodes;
using RigController.Cli.Commands;
using static System.FormattableString;

namespace RigController.Benchmarks.Ticking;

/// <summary>The whole of <c>rig run --sim</c>, journal included, in a process that has already started.</summary>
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

        var data = Directory.CreateTempSubdirectory("rig-bench-");
        var speeds = Enumerable.Range(0, quick ? 6 : 15).Select(_ => Speed(data.FullName)).Skip(3).Order().ToList();
        data.Delete(recursive: true);
        var median = speeds[speeds.Count / 2];
        yield return new Figure(
            "a simulated hot-plate run, after start-up",
            Invariant($"{median:F0} times real time"),
            "1000 times",
            median >= 1000);
    }

    private static double Speed(string data)
    {
        using StringWriter output = new();
        var clock = Stopwatch.StartNew();
        string[] arguments = ["run", HotPlate, "quench", "--sim", "--json", "--data", data];
        RigCommandLine
            .RunAsync(arguments, new Terminal(TextReader.Null, output, Console.Error), CancellationToken.None)
            .GetAwaiter()
            .GetResult();
        return (double)JsonNode.Parse(output.ToString())!["duration_s"]! / clock.Elapsed.TotalSeconds;
    }
}
