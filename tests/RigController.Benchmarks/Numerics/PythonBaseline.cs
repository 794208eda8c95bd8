using System.Diagnostics;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RigController.Benchmarks.Numerics;

/// <summary>Times the same work in Debian's Python and here, each by its best pass, on the same bytes.</summary>
internal static class PythonBaseline
{
    /// <summary>Runs a script beside the calling file as <c>SCRIPT INPUT OUTPUT SECONDS</c>; it prints its best time.</summary>
    public static (double Seconds, T[] Output) Run<T>(
        string script, T[] input, double budget, [CallerFilePath] string caller = "")
        where T : struct
    {
        var folder = Directory.CreateTempSubdirectory("rig-bench-");
        try
        {
            var (from, to) = (Path.Combine(folder.FullName, "input"), Path.Combine(folder.FullName, "output"));
            File.WriteAllBytes(from, MemoryMarshal.AsBytes(input.AsSpan()));
            string[] arguments =
                ["-B", Path.Combine(Path.GetDirectoryName(caller)!, script), from, to, FormattableString.Invariant($"{budget}")];
            var start = new ProcessStartInfo("/usr/bin/python3", arguments) { RedirectStandardOutput = true };

            // Without these, page faults on every temporary array make the baseline unfairly slow.
            start.Environment["MALLOC_MMAP_THRESHOLD_"] = "2000000000";
            start.Environment["MALLOC_TRIM_THRESHOLD_"] = "4000000000";
            using var python = Process.Start(start)!;
            var printed = python.StandardOutput.ReadToEnd();
            python.WaitForExit();
            return python.ExitCode == 0
                ? (double.Parse(printed, CultureInfo.InvariantCulture),
                    MemoryMarshal.Cast<byte, T>(File.ReadAllBytes(to)).ToArray())
                : throw new InvalidOperationException($"{script} failed. It needs Debian's python3-scipy.");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    public static double BestSeconds(Action work, double budget)
    {
        var best = double.PositiveInfinity;
        for (var total = Stopwatch.StartNew(); total.Elapsed.TotalSeconds < budget;)
        {
            var start = Stopwatch.GetTimestamp();
            work();
            best = Math.Min(best, (double)(Stopwatch.GetTimestamp() - start) / Stopwatch.Frequency);
        }

        return best;
    }
}
