using RigController.Control.Seams;
using RigController.Records.Runs;
using RigController.Records.Tests.Journal;
using RigController.Records.Verification;

namespace RigController.Records.Tests.Runs;

public sealed class IdleLogTests : IDisposable
{
    private const long Budget = 400_000;

    private readonly ScratchFolder _scratch = new();
    private readonly TroubledDisk _disk = new();
    private readonly SteppedClock _clock = new();
    private readonly DataFolder _data;
    private long _second = 50;

    public IdleLogTests() => _data = new DataFolder(_scratch.Root, _disk, _clock);

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void It_keeps_the_latest_hours_unbroken_within_its_budget_and_never_touches_a_run()
    {
        var run = SteppedRun.Complete(_data, 0);
        _data.LogBudget.Set("0.4 MB");
        var opened = _clock.Wall;
        using (var log = _data.OpenLog(SteppedRun.Header, Pacing.Stepped))
        {
            for (var i = 0; i < 200; i++)
            {
                Idle(log, 100);
                Assert.InRange(
                    new DirectoryInfo(_data.LogFolder).EnumerateFiles("*", SearchOption.AllDirectories).Sum(f => f.Length),
                    1,
                    Budget);
            }
        }

        var parts = RunId.In(_data.LogFolder).ConvertAll(id => _data.Open(IdleLog.Prefix + id));
        var samples = parts
            .SelectMany(part =>
                part.Series("plate") is var (times, values)
                    ? times.Zip(
                        values,
                        (time, value) => (Wall: (part.Header.Started - opened).TotalSeconds + time, Value: value))
                    : [])
            .ToList();

        Assert.InRange(samples.Count, 3000, 5000);
        Assert.Equal(
            Enumerable.Range((int)_second - samples.Count, samples.Count).Select(s => s * 10.0),
            samples.Select(s => s.Value));
        Assert.All(samples, sample => Assert.Equal((sample.Value / 10) - 50, sample.Wall, 1.001));
        Assert.All(parts, part => Assert.Empty(RunCheck.Of(part.Folder)));
        Assert.Equal([run.Id], _data.RunIds());
    }

    [Fact]
    public void It_starts_on_a_read_only_disk_and_begins_logging_once_it_can()
    {
        _disk.IsReadOnly = true;
        using (var log = _data.OpenLog(SteppedRun.Header, Pacing.Stepped))
        {
            Idle(log, 90);
            Assert.NotEqual(RecordingHealth.Good, log.Health);
            _disk.IsReadOnly = false;
            Idle(log, 110);
            Assert.Equal(RecordingHealth.Good, log.Health);
            log.Event(new RigEvent(EventKind.Input, "door", "on") { Tick = _second * 1000 });
        }

        var part = _data.Open("log/last");
        Assert.Equal(Outcome.Completed, part.Status().Outcome);
        Assert.Equal(80, part.Series("plate").Times.Length);
        Assert.Equal(81, Assert.Single(part.Events()).Time, 1e-9);
    }

    // Each sample's value is its number.
    private void Idle(IdleLog log, int seconds)
    {
        for (var end = _second + seconds; _second < end; _second++)
        {
            log.Samples(SteppedRun.Slow, _second * 10, [.. Enumerable.Range(0, 10).Select(i => (_second * 10.0) + i)]);
            _clock.Advance(1000);
            log.Pump.Step();
        }
    }
}
