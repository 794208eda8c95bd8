using System.Text.Json.Nodes;
using RigController.Records.Runs;

namespace RigController.Benchmarks.Records;

/// <summary><c>rig runs list</c> from start-up to exit, beside the first listing, which has to read every run.</summary>
internal sealed class ListingBenchmark : IBenchmark
{
    public string Name => "listing";

    public IEnumerable<Figure> Run(bool quick)
    {
        using var bench = new RecordsBench();
        var model = bench.Log(0.01);
        var (_, tenth) = List(bench, model, 1000, quick);
        var (rebuilding, whole) = List(bench, model, 10_000, quick);
        yield return new Figure(
            "List 10,000 runs",
            $"{whole:F2} s; with the catalogue to build {rebuilding:F2} s",
            "under 1 s",
            whole < 1);
        yield return new Figure(
            "List ten times the runs",
            $"{whole:F2} s; 1,000 runs {tenth:F2} s",
            "at most 11 times",
            whole <= 11 * tenth);
    }

    private static (double First, double Best) List(RecordsBench bench, string model, int runs, bool quick)
    {
        for (var number = bench.Data.RunIds().Count + 1; number <= runs; number++)
        {
            var copy = Directory.CreateDirectory(bench.Data.FolderOf(RunId.Make(number, DateTimeOffset.Now))).FullName;
            Directory.CreateDirectory(Path.Combine(copy, RunFiles.Rig));
            Array.ForEach(Directory.GetFiles(model), path => File.Copy(path, Path.Combine(copy, Path.GetFileName(path))));
        }

        File.Delete(Path.Combine(bench.Data.Root, "catalogue.db"));
        var listings = Enumerable.Range(0, quick ? 3 : 8).Select(_ => bench.Rig("runs", "list", "--json")).ToList();
        return JsonNode.Parse(listings[^1].Output)!.AsArray().Count == runs
            ? (listings[0].Seconds, listings.Skip(1).Min(listing => listing.Seconds))
            : throw new InvalidOperationException("The listing left runs out.");
    }
}
