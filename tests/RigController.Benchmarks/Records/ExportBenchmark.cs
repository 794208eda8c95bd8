namespace RigController.Benchmarks.Records;

/// <summary>The memory and time of <c>rig export</c> on a long run, beside a run a tenth as long.</summary>
internal sealed class ExportBenchmark : IBenchmark
{
    public string Name => "export";

    public IEnumerable<Figure> Run(bool quick)
    {
        using var bench = new RecordsBench();
        var minutes = quick ? 5 : 60;
        var (tenth, whole) = (Path.GetFileName(bench.Log(minutes * 6)), Path.GetFileName(bench.Log(minutes * 60)));
        foreach (var format in new[] { "csv", "hdf5" })
        {
            var small = bench.Rig("export", tenth, "--format", format, "--out", Path.Combine(bench.Root, $"tenth-{format}"));
            var large = bench.Rig("export", whole, "--format", format, "--out", Path.Combine(bench.Root, $"whole-{format}"));
            var work = $"Export {minutes} min of four channels at 10 kHz as {format}";
            yield return new Figure(
                $"{work}: memory",
                $"{large.PeakMegabytes:F0} MB; a tenth of it {small.PeakMegabytes:F0} MB",
                "under 200 MB",
                large.PeakMegabytes < 200);
            yield return new Figure(
                $"{work}: time",
                $"{large.Seconds:F1} s; a tenth of it {small.Seconds:F1} s",
                "at most 11 times",
                large.Seconds <= 11 * small.Seconds);
        }
    }
}
