using System.Diagnostics;
using RigController.Control.Seams;
using RigController.Model.Units;
using RigController.Model.Yaml;
using RigController.Records.Runs;

namespace RigController.Benchmarks.Records;

/// <summary>A scratch data folder, runs to fill it with, and the <c>rig</c> command to point at it.</summary>
internal sealed class RecordsBench : IDisposable
{
    public const int Channels = 4;
    public const int Rate = 10_000;
    public const int PerTick = 10;

    private static readonly double[] _noise = Noise();

    public string Root { get; } = Directory.CreateTempSubdirectory("rig-bench-").FullName;

    public DataFolder Data => new(Path.Combine(Root, "data"));

    /// <summary>Temperatures with every digit in use, so that they are no cheaper to print than real ones.</summary>
    public static ReadOnlySpan<double> Block(long tick, int channel) =>
        _noise.AsSpan((int)(((tick * PerTick) + (channel * 997)) % 50_000), PerTick);

    /// <summary>Logs four channels at 10 kHz as a tick would, with real syncs, and returns the run's folder.</summary>
    public string Log(double seconds)
    {
        var header = new RunHeader
        {
            Rig = "bench",
            Procedure = "log",
            Tick = 0.001,
            Simulation = new RunSimulation(1, []),
            Channels = [.. Enumerable.Range(1, Channels).Select(n => RunChannel.Of($"wall_{n}", Unit.Parse("degC"), Rate))],
        };
        using var writer = Data.CreateRun(header, RigFiles.FromText((RigFiles.RigFile, "format: 1\n")), Pacing.FreeRunning);
        writer.Event(new RigEvent(EventKind.Start, header.Procedure));
        var ticks = (long)(seconds / header.Tick);
        for (var tick = 0L; tick < ticks; tick++)
        {
            for (var channel = 0; channel < Channels; channel++)
            {
                writer.Samples(channel, tick * PerTick, Block(tick, channel));
            }
        }

        writer.Event(new RigEvent(EventKind.End, "completed") { Tick = ticks, Time = seconds });
        return writer.HasGaps ? throw new IOException(writer.Health.Words()) : writer.Folder;
    }

    /// <summary>Runs the command in a process of its own, start-up included.</summary>
    public (double Seconds, double PeakMegabytes, string Output) Rig(params string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        var start = new ProcessStartInfo(Path.Combine(AppContext.BaseDirectory, "rig"), [.. arguments, "--data", Data.Root])
        {
            RedirectStandardOutput = true,
        };
        using var rig = Process.Start(start)!;
        var output = rig.StandardOutput.ReadToEndAsync();
        var peak = 0L;
        while (!rig.WaitForExit(10))
        {
            peak = Math.Max(peak, PeakOf(rig));
        }

        return rig.ExitCode == 0
            ? (clock.Elapsed.TotalSeconds, peak / 1e6, output.Result)
            : throw new InvalidOperationException($"rig {string.Join(' ', arguments)} failed.");
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just ended.
            return 0;
        }
    }

    private static double[] Noise()
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, 50_000 + PerTick).Select(_ => 350 + (100 * random.NextDouble()))];
    }
}
