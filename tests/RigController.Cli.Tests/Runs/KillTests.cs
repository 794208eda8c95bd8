using System.Diagnostics;
using RigController.Records.Runs;

namespace RigController.Cli.Tests.Runs;

/// <summary>Kills the real <c>rig run</c>. What it logged must be the start of what the same seed logs in full.</summary>
public sealed class KillTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();
    private readonly DataFolder _data;

    public KillTests()
    {
        _data = new DataFolder(_scratch["data"]);
        _scratch.Write("rig/rig.yaml", """
            format: 1
            name: warm-block
            tick: 1 ms
            devices:
              tc0: {chip: max31856, bus: spi0.0, type: K}
            inputs:
              block: {device: tc0, unit: degC, rate: 10 Hz}
            outputs:
              lamp: {gpio: 17, active: high, safe: off}
            """);
        _scratch.Write("rig/twin.yaml", """
            format: 1
            parts:
              mass: {kind: thermal_mass, start: 20 degC, heat_capacity: 200 J/K, heating: 10 W * lamp}
            inputs:
              block: {value: mass.temperature, noise: 0.05 K}
            """);
        _scratch.Write("rig/procedures/warm.yaml", """
            format: 1
            steps:
              - set: {lamp: on}
              - wait: 20 min
            """);
    }

    private string[] RunWords => ["run", _scratch["rig"], "warm", "--sim", "--yes", "--seed", "3", "--data", _data.Root];

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_killed_run_keeps_what_it_had_stored_and_harms_neither_earlier_runs_nor_the_next()
    {
        Assert.Equal(0, Rig.Run(RunWords).Status);
        var whole = _data.Open("last").Series("block").Values;
        var random = new Random(18);
        for (var kill = 1; kill <= 3; kill++)
        {
            var seen = KillAfter(samples: random.Next(1, 150), runs: kill + 1);
            var killed = _data.Open("last");
            var kept = killed.Series("block").Values;

            Assert.InRange(kept.Length, seen, whole.Length - 1);
            Assert.Equal(whole[..kept.Length], kept);
            Assert.Contains(killed.Events(), one => one is { Name: "lamp", Text: "on" });
            Assert.Equal(0, Rig.Run("export", "last", "--out", _scratch[$"out-{kill}"], "--data", _data.Root).Status);
        }

        Assert.Equal(0, Rig.Run(RunWords).Status);
        Assert.Equal(["completed", "interrupted", "interrupted", "interrupted", "completed"], Outcomes());
        Assert.Equal(0, Rig.Run("runs", "verify", "1", "5", "--data", _data.Root).Status);
    }

    private List<string> Outcomes() =>
        [.. Rig.Run("runs", "list", "--json", "--data", _data.Root).Json.AsArray().Select(run => (string)run!["outcome"]!)];

    private int KillAfter(int samples, int runs)
    {
        var start = new ProcessStartInfo(Rig.Executable, [.. RunWords, "--speed", "10"]) { RedirectStandardOutput = true };
        using var rig = Process.Start(start)!;
        try
        {
            var seen = 0;
            while (seen < samples)
            {
                Assert.False(rig.WaitForExit(20), "The run ended before it could be killed.");
                var run = _data.RunIds() is var ids && ids.Count == runs ? _data.TryOpen(ids[^1]) : null;
                seen = run?.Series("block").Values.Length ?? 0;
            }

            Assert.Equal("running", Outcomes()[^1]);
            return seen;
        }
        finally
        {
            rig.Kill();
            rig.WaitForExit();
        }
    }
}
