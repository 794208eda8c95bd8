using System.Diagnostics;
using RigController.Hardware.Gpio;

namespace RigController.Benchmarks.Hosting;

/// <summary>Whole commands of the published build, from the start of the process to its exit.</summary>
internal sealed class StartUpBenchmark : IBenchmark
{
    private const double RunSeconds = 600;
    private const double Soon = 0.4;

    public string Name => "start-up";

    public IEnumerable<Figure> Run(bool quick)
    {
        using PublishedRig rig = new();
        var rounds = quick ? 3 : 9;
        var run = Median(rig.Command("run", rig.SmallRig("1 ms"), "cycle", "--sim", "--json"), rounds, 0);
        var check = rig.ShippedRigs.Max(name => (Seconds: Median(rig.Command("check", name), rounds, 0, 1), Name: name));
        var safe = rig.ShippedRigs.Max(name => (Seconds: Median(UpToThePins(rig, name), rounds, 2), Name: name));
        return
        [
            new(
                "A simulated ten-minute run of a small rig at 1 kHz, start-up included",
                $"{run:F2} s, {RunSeconds / run:F0} times real time",
                "500 times",
                RunSeconds / run >= 500),
            new(
                $"Installed `rig check` ({check.Name}, the slowest)",
                $"{check.Seconds:F2} s",
                "under 0.4 s",
                check.Seconds < Soon),
            new(
                $"Control process from its start to opening the header ({safe.Name}, the slowest; no pins here)",
                $"{safe.Seconds:F2} s",
                "under 0.4 s",
                safe.Seconds < Soon),
        ];
    }

    /// <summary>It looks for a header that no machine has, and so exits where it would make the first output safe.</summary>
    private static ProcessStartInfo UpToThePins(PublishedRig rig, string name)
    {
        var start = rig.Control(name);
        start.Environment[HeaderPins.LabelVariable] = "benchmark";
        return start;
    }

    private static double Median(ProcessStartInfo start, int rounds, params int[] statuses) =>
        Enumerable.Range(0, rounds).Select(_ => PublishedRig.Time(start, statuses)).Order().ElementAt(rounds / 2);
}
