using System.Diagnostics;
using System.Globalization;
using RigController.Cli.Hosting;
using RigController.Control.Link;
using RigController.Hardware.RealTime;
using RigController.Model.Loading;
using RigController.Model.Yaml;
using RigController.Records.Runs;

namespace RigController.Benchmarks.Hosting;

/// <summary>
/// A control process at 1 kHz, logging four channels at 10 kHz and feeding a client, while cyclictest runs beside it.
/// </summary>
internal sealed class LatenessBenchmark : IBenchmark
{
    private const int HistogramMicroseconds = 20_000;

    private static readonly int[] _walls = [0, 1, 2, 3];

    public string Name => "lateness";

    public IEnumerable<Figure> Run(bool quick)
    {
        var seconds = quick ? 15 : 600;
        var scratch = Directory.CreateTempSubdirectory("rig-bench-");
        try
        {
            var (ours, theirs) = MeasureAsync(scratch.FullName, seconds).GetAwaiter().GetResult();
            return
            [
                new(
                    $"Tick lateness at 1 kHz while logging, over {seconds} s (median / 99th percentile / worst)",
                    $"{ours.P50} / {ours.P99} / {ours.Max} µs; cyclictest {theirs.P50} / {theirs.P99} / {theirs.Max} µs",
                    "99th percentile within 1.5 times cyclictest's",
                    ours.P99 <= 1.5 * theirs.P99),
                new(
                    $"Garbage collections in the control process in {seconds} s",
                    $"{ours.Collections}",
                    "none",
                    ours.Collections == 0),
            ];
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static async Task<(Lateness Ours, Lateness Theirs)> MeasureAsync(string folder, int seconds)
    {
        WriteRig(folder, seconds);
        var rig = RigLoader.Load(RigFiles.Read(folder));
        using var host = RigHosts.Separate(rig, Path.Combine(folder, "data"), new Simulation { Speed = 1 });
        using var client = new DataFolder(Path.Combine(folder, "client")).OpenLog(RunHeader.For(rig));
        using var feed = host.Subscribe(client);
        await host.StartAsync(new RunRequest("log", new Dictionary<string, string>(), "benchmark"));
        var theirs = await CyclictestAsync(seconds);
        await host.WaitUntilStoredAsync(CancellationToken.None);
        return host.Status() is { Run.Cause: null, Host.Alarm: null }
            ? (host.Lateness!.Value, theirs)
            : throw new InvalidOperationException("The run did not complete cleanly.");
    }

    private static void WriteRig(string folder, int seconds)
    {
        static string Each(Func<int, string> line) => string.Join(", ", _walls.Select(line));
        Directory.CreateDirectory(Path.Combine(folder, "procedures"));
        File.WriteAllText(Path.Combine(folder, "rig.yaml"), $$"""
            format: 1
            name: lateness
            tick: 1 ms
            inputs: { {{Each(n => $"fast_{n}: {{unit: degC, rate: 10 kHz}}, slow_{n}: {{unit: degC, rate: 100 Hz}}")}} }
            outputs: {heater: {gpio: 17, safe: off} }
            interlocks: {overheat: {trip_when: slow_0 > 400 degC} }
            """);
        File.WriteAllText(Path.Combine(folder, "twin.yaml"), $$"""
            format: 1
            inputs: { {{Each(n => $"fast_{n}: {{value: 20 degC, noise: 0.1 K}}, slow_{n}: {{value: 20 degC, noise: 0.1 K}}")}} }
            """);
        File.WriteAllText(
            Path.Combine(folder, "procedures/log.yaml"), $"format: 1\nsteps: [{{set: {{heater: on}}}}, {{wait: {seconds} s}}]");
    }

    /// <summary>At the tick's priority. Its wish for no idle states holds for the whole machine, so both sides have it.</summary>
    private static async Task<Lateness> CyclictestAsync(int seconds)
    {
        var arguments = $"-q -m -p {Scheduling.TickPriority} -i 1000 -D {seconds} -h {HistogramMicroseconds}";
        using var process = Process.Start(new ProcessStartInfo("cyclictest", arguments) { RedirectStandardOutput = true })!;
        var lines = (await process.StandardOutput.ReadToEndAsync()).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var counts = lines.Where(line => char.IsAsciiDigit(line[0])).Select(line => Number(line.Split(' ', '\t')[1])).ToList();
        var total = counts.Sum() + Noted("# Histogram Overflows:");
        return new Lateness(Percentile(0.5), Percentile(0.99), Noted("# Max Latencies:"));

        static long Number(string text) => long.Parse(text, CultureInfo.InvariantCulture);

        long Noted(string label) =>
            Number(lines.Single(line => line.StartsWith(label, StringComparison.Ordinal))[label.Length..]);

        double Percentile(double fraction)
        {
            var below = 0L;
            return counts.TakeWhile(count => (below += count) < total * fraction).Count();
        }
    }
}
