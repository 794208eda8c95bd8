using System.Diagnostics;
using System.Runtime.InteropServices;

namespace RigController.Benchmarks.Records;

/// <summary>
/// The journal, checksummed and synced, beside the same samples written raw to a file that is synced as often.
/// </summary>
internal sealed class JournalBenchmark : IBenchmark
{
    public string Name => "journal";

    public IEnumerable<Figure> Run(bool quick)
    {
        using var bench = new RecordsBench();
        var seconds = quick ? 300 : 1800;
        var millions = seconds * RecordsBench.Rate * RecordsBench.Channels / 1e6;
        bench.Log(30);
        var ours = millions / Time(() => bench.Log(seconds));
        var raw = millions / Time(() => WriteRaw(Path.Combine(bench.Root, "raw"), seconds));
        yield return new Figure(
            "Journal, four channels in blocks of 10",
            $"{ours:F1} million samples/s; a raw file {raw:F1}",
            "5 million samples/s",
            ours >= 5);
    }

    private static double Time(Action work)
    {
        var clock = Stopwatch.StartNew();
        work();
        return clock.Elapsed.TotalSeconds;
    }

    private static void WriteRaw(string path, int seconds)
    {
        using var file = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 20);
        var sinceSync = Stopwatch.StartNew();
        for (var tick = 0L; tick < seconds * 1000L; tick++)
        {
            for (var channel = 0; channel < RecordsBench.Channels; channel++)
            {
                file.Write(MemoryMarshal.AsBytes(RecordsBench.Block(tick, channel)));
            }

            if (tick % 1000 == 0 && sinceSync.ElapsedMilliseconds >= 100)
            {
                sinceSync.Restart();
                file.Flush(flushToDisk: true);
            }
        }

        file.Flush(flushToDisk: true);
    }
}
