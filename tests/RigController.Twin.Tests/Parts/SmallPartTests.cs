using RigController.Model.Units;
using RigController.Twin.Parts;

namespace RigController.Twin.Tests.Parts;

public class SmallPartTests
{
    private const string Rig = "tick: 1 ms\noutputs: {go: {gpio: 17, active: high, safe: off}}";

    [Fact]
    public void An_actuator_travels_springs_back_and_can_jam()
    {
        var twin = Bench.TwinOf(Rig, "parts: {cover: {kind: actuator, forward: go, travel: 2 s, travel_back: 1 s}}");
        Bench bench = new(twin, 0, "cover:jammed@3.5s");
        bench.Set("go", 1);
        Assert.Equal(2, bench.Until(() => bench["cover.at_end"] > 0), 1e-6);
        bench.Set("go", 0);
        Assert.Equal(1, bench.Until(() => bench["cover.at_start"] > 0), 1e-6);
        bench.Set("go", 1);
        bench.Run(5);
        Assert.Equal(0.25, bench["cover.position"], 1e-6);
    }

    [Fact]
    public void A_lag_covers_63_percent_in_its_time_constant()
    {
        Bench bench =
            new(Bench.TwinOf(Rig, "parts: {flow: {kind: lag, start: 0 kg/s, input: 2 kg/s * go, time_constant: 1 s}}"));
        bench.Set("go", 1);
        bench.Run(1);
        Assert.Equal(2 * (1 - (1 / Math.E)), bench["flow.value"], 1e-4);
    }

    [Fact]
    public void Two_integrators_behind_a_latch_drop_a_weight_to_its_stop()
    {
        Bench bench = new(Bench.TwinOf(Rig, """
            parts:
              catch: {kind: latch, set_when: go}
              speed: {kind: integrator, start: 0 m/s, rate: 9.81 m/s2 * catch.set, step: 1 ms}
              fall: {kind: integrator, start: 0 m, rate: speed.value, limits: [0 m, 22 m]}
            """));
        bench.Set("go", 1);
        bench.Run(0.002);
        bench.Set("go", 0);
        Assert.Equal(Math.Sqrt(2 * 22 / 9.81), bench.Until(() => bench["fall.value"] == 22) + 0.002, 0.012);
        Assert.Equal(bench.Time, bench["catch.age"], 0.011);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(2500)]
    public void A_recording_gives_exactly_its_rows_at_their_own_times(int rate)
    {
        Random random = new(1);
        var rows = Enumerable.Range(0, 200).Select(_ => random.NextDouble()).ToArray();
        Recorded file = new([.. rows.Select((_, i) => 7 + (i * (1000.0 / rate) * 1e-3))], rows, Unit.Parse("V"));
        Bench bench = new(Bench.TwinOf(
            $"tick: 1 ms\ninputs: {{volts: {{unit: V, rate: {rate} Hz}}}}",
            "parts: {log: {kind: recording, file: log.txt, column: y}}\ninputs: {volts: log.value}",
            _ => file));
        List<double> read = [];
        while (read.Count < rows.Length)
        {
            read.Add(bench.Read("volts").Value);
            bench.Run(0.1);
        }

        Assert.Equal(rows, rate == 10 ? read : bench.Samples("volts").Take(rows.Length));
        Assert.Equal((1, rows[^1]), (bench["log.ended"], bench["log.value"]));
    }

    [Fact]
    public void The_portable_sine_agrees_with_the_librarys() => Assert.All(
        Enumerable.Range(-300, 600), i => Assert.Equal(Math.Sin(2 * Math.PI * i / 97.0), Portable.SineOfTurns(i / 97.0), 1e-9));
}
