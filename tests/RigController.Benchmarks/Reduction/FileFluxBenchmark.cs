using System.Diagnostics;
using System.Runtime.CompilerServices;
using RigController.Records.DataFiles;
using static System.FormattableString;

namespace RigController.Benchmarks.Reduction;

/// <summary><c>rig analyze flux</c> against pandas and SciPy, from file to file, each as a process from its start.</summary>
internal sealed class FileFluxBenchmark : IBenchmark
{
    public string Name => "file-flux";

    public IEnumerable<Figure> Run(bool quick)
    {
        var folder = Directory.CreateTempSubdirectory("rig-bench-");
        try
        {
            string In(string name) => Path.Combine(folder.FullName, name);
            var rows = quick ? 1_000_000 : 5_000_000;
            WriteLog(In("long.csv"), rows);
            WriteLog(In("short.csv"), rows / 10);

            double Ours(string log) => Enumerable.Range(0, quick ? 1 : 3).Min(_ => Seconds(
                Path.Combine(AppContext.BaseDirectory, "rig"),
                ["analyze", "flux", In(log), "--column", "surface", "--effusivity", "14094", "--out", In("ours.csv")]));
            var (tenth, ours) = (Ours("short.csv"), Ours("long.csv"));
            var theirs = Enumerable.Range(0, quick ? 1 : 2)
                .Min(_ => Seconds("/usr/bin/python3", ["-B", Script(), In("long.csv"), In("theirs.csv"), "14094"]));

            var (mine, reference) = (Flux(In("ours.csv")), Flux(In("theirs.csv")));
            var error = mine.Zip(reference, (a, b) => Math.Abs(a - b)).Max() / reference.Max(Math.Abs);
            return
            [
                new(
                    Invariant($"rig analyze flux, {rows:N0} rows, file to file"),
                    Invariant($"{ours:F2} s; pandas with SciPy {theirs:F2} s ({theirs / ours:F1} times); ")
                        + Invariant($"they differ by {error:G1} of the peak"),
                    "3 times as fast, within 1e-4",
                    theirs >= 3 * ours && error <= 1e-4 && mine.Length == rows),
                new(
                    "the same, against a tenth of the rows",
                    Invariant($"{ours / tenth:F1} times as long"),
                    "at most about 10 times",
                    ours <= 11 * tenth),
            ];
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string Script([CallerFilePath] string here = "") =>
        Path.Combine(Path.GetDirectoryName(here)!, "flux_pandas.py");

    private static double[] Flux(string path) => DataFile.Read(path, ReadOptions.None).Column("flux").Values;

    private static void WriteLog(string path, int rows)
    {
        var random = new Random(1);
        File.WriteAllLines(path, Enumerable.Range(0, rows)
            .Select(row => Invariant($"{row / 1e4:F4},{20 + (9 * Math.Sqrt(row / 1e4)) + (0.05 * random.NextDouble()):F5}"))
            .Prepend("time [s],surface [degC]"));
    }

    private static double Seconds(string program, string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true };

        // Without these, page faults on every temporary array make the baseline unfairly slow.
        start.Environment["MALLOC_MMAP_THRESHOLD_"] = "2000000000";
        start.Environment["MALLOC_TRIM_THRESHOLD_"] = "4000000000";
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? clock.Elapsed.TotalSeconds
            : throw new InvalidOperationException(
                $"{program} failed. The baseline needs Debian's python3-pandas and python3-scipy.");
    }
}
