using RigController.Control.Seams;
using RigController.Model.Diagnostics;
using RigController.Records.Catalogue;
using RigController.Records.Runs;
using RigController.Records.Verification;

namespace RigController.Records.Tests.Journal;

public sealed class DiskTroubleTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();
    private readonly TroubledDisk _disk = new();
    private readonly SteppedClock _clock = new();
    private readonly DataFolder _data;

    public DiskTroubleTests() => _data = new DataFolder(_scratch.Root, _disk, _clock);

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_disk_that_fills_warns_first_and_logging_resumes_with_the_gap_recorded()
    {
        using (var run = new SteppedRun(_data))
        {
            Assert.Equal(RecordingHealth.Good, run.Advance(2000).Writer.Health);
            _disk.Free = 400_000;
            Assert.Equal(RecordingHealth.LowSpace, run.Advance(2000).Writer.Health);
            Assert.Equal(RecordingHealth.Full, run.Advance(60_000).Writer.Health);
            run.Event(new RigEvent(EventKind.Trip, "overheat", "plate > 400 degC"));
            _disk.Free = 1L << 40;
            Assert.Equal(RecordingHealth.Good, run.Advance(3000).Writer.Health);
            run.Event(new RigEvent(EventKind.End, "tripped", "overheat"));
        }

        var stored = _data.Open("last");
        var numbers = SteppedRun.Stored(stored, SteppedRun.Fast);
        var (before, after) = Assert.Single(numbers.Zip(numbers.Skip(1)), pair => pair.Second != pair.First + 1);
        var gap = Assert.Single(RunCheck.Of(stored.Folder));

        Assert.Equal(
            [EventKind.Warning, EventKind.Gap, EventKind.Trip, EventKind.End],
            stored.EventsByTime().Where(one => one.IsNotable()).Select(one => one.Kind));
        Assert.Equal(ProblemKind.Gap, gap.Kind);
        Assert.Equal((before + 1) / 1e4, gap.From!.Value, 0.1);
        Assert.Equal(after / 1e4, gap.To!.Value, 0.1);
        Assert.InRange(after / 1e4, 64, 64.25);
        Assert.Equal(670, stored.Events().Count(one => one.Kind == EventKind.Output));
    }

    [Fact]
    public void A_disk_that_is_full_for_a_few_seconds_loses_nothing()
    {
        using (var run = new SteppedRun(_data))
        {
            _disk.Free = 1234;
            Assert.Equal(RecordingHealth.Full, run.Advance(10_000).Writer.Health);
            _disk.Free = 1L << 40;
            run.Advance(1000).Event(new RigEvent(EventKind.End, "completed"));
        }

        Assert.Equal(110_000, SteppedRun.Stored(_data.Open("last"), SteppedRun.Fast).Count);
        Assert.Empty(RunCheck.Of(_data.Open("last").Folder));
    }

    [Fact]
    public void A_run_that_ends_on_a_full_disk_still_says_how_it_ended_and_what_is_missing()
    {
        var run = new SteppedRun(_data);
        _disk.Free = 100_000;
        run.Advance(5000).Event(new RigEvent(EventKind.End, "tripped", "overheat"));
        run.Dispose();
        var stored = _data.Open("last");

        Assert.Equal(RecordingHealth.Full, run.Writer.Health);
        Assert.Equal(new RunStatus(Outcome.Tripped, "overheat", 5), stored.Status());
        Assert.Equal(50, stored.Events().Count(one => one.Kind == EventKind.Output));
        Assert.Equal(
            50_000 - SteppedRun.Stored(stored, SteppedRun.Fast).Count,
            Assert.Single(RunCheck.Of(stored.Folder), problem => problem.Name == "pressure").Count);
    }

    [Fact]
    public void A_run_that_will_not_fit_is_refused()
    {
        _disk.Free = 500_000_000;
        _data.RequireRoom(400_000_000);

        Assert.Contains("needs about 1.02 GB", Assert.Throws<BadInputException>(() => _data.RequireRoom(1_000_000_000)).Message);
        _disk.Free = 1_000_000;
        Assert.Contains("has 1 MB free", Assert.Throws<BadInputException>(() => new SteppedRun(_data)).Message);
        Assert.Empty(_data.RunIds());
    }

    [Fact]
    public void A_read_only_disk_refuses_a_run_and_raises_an_alarm_in_one_and_earlier_runs_stay_readable()
    {
        var run = new SteppedRun(_data).Advance(1000);
        _disk.IsReadOnly = true;
        Assert.Equal(RecordingHealth.ReadOnly, run.Advance(200).Writer.Health);
        run.Event(new RigEvent(EventKind.End, "stopped"));
        run.Dispose();

        Assert.Contains("Read-only", Assert.Throws<BadInputException>(() => new SteppedRun(_data)).Message);
        Assert.Equal(Outcome.Interrupted, Assert.Single(new RunCatalogue(_data).List()).Status.Outcome);
        Assert.InRange(SteppedRun.Stored(_data.Open("last"), SteppedRun.Fast).Count, 9000, 10_000);
    }

    [Fact]
    public void A_disk_that_hangs_never_holds_up_the_tick()
    {
        using ManualResetEventSlim hanging = new(),
            released = new();
        using var run = new SteppedRun(_data, Pacing.RealTime);
        _disk.Syncing = () =>
        {
            hanging.Set();
            released.Wait();
        };
        run.Advance(200);
        hanging.Wait(TestContext.Current.CancellationToken);

        Assert.Equal(RecordingHealth.Dropping, run.Advance(120_000).Writer.Health);
        released.Set();
    }

    [Fact]
    public void A_free_running_simulation_waits_and_drops_nothing()
    {
        using (var run = new SteppedRun(_data, Pacing.FreeRunning))
        {
            run.Advance(200_000).Event(new RigEvent(EventKind.End, "completed"));
        }

        Assert.Equal(2_000_000, SteppedRun.Stored(_data.Open("last"), SteppedRun.Fast).Count);
        Assert.Empty(RunCheck.Of(_data.Open("last").Folder));
    }

    [Fact]
    public void Neither_side_allocates_even_while_the_disk_is_full()
    {
        using var run = new SteppedRun(
            _data,
            header: SteppedRun.Header with
            {
                Cameras = [new RunCamera("camera", 32, 24, 20)],
            });
        var pixels = new float[32 * 24];
        void Work()
        {
            run.Advance(3000).Writer.Frame(0, run.Tick / 1000.0, pixels);
            _disk.Free = 0;
            run.Advance(40_000);
            _disk.Free = 1L << 40;
            run.Advance(3000);
        }

        Work();
        var before = GC.GetAllocatedBytesForCurrentThread();
        Work();

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.True(run.Writer.HasGaps);
    }

    [Fact]
    public void The_writers_own_thread_does_not_allocate_on_a_real_disk()
    {
        using var run = new SteppedRun(new DataFolder(_scratch.Root, clock: _clock), Pacing.RealTime);
        using var synced = new SemaphoreSlim(0);
        var allocated = 0L;
        run.Writer.Pump.Synced = _ =>
        {
            allocated = GC.GetAllocatedBytesForCurrentThread();
            synced.Release();
        };
        long AfterSyncs(int count)
        {
            for (var i = 0; i < count; i++)
            {
                run.Advance(500);
                synced.Wait(TestContext.Current.CancellationToken);
            }

            return allocated;
        }

        Assert.Equal(AfterSyncs(15), AfterSyncs(15));
        run.Dispose();
    }

    [Fact]
    public void Steps_of_the_wall_clock_are_noted_and_change_neither_samples_nor_the_order_of_runs()
    {
        using (var run = new SteppedRun(_data).Advance(1500))
        {
            _clock.Wall += TimeSpan.FromDays(365);
            run.Advance(1500);
            _clock.Wall -= TimeSpan.FromHours(1);
            run.Advance(1500).Event(new RigEvent(EventKind.End, "completed"));
        }

        var first = _data.Open("last");
        _clock.Wall = DateTimeOffset.UnixEpoch;
        var second = SteppedRun.Complete(_data, 0);
        _clock.Wall = DateTimeOffset.UnixEpoch;
        var third = SteppedRun.Complete(_data, 0);

        Assert.Equal([365 * 86_400, -3600], first.Events().Where(one => one.Kind == EventKind.Clock).Select(one => one.Number));
        Assert.Equal(Enumerable.Range(0, 45).Select(n => n / 10.0), first.Series("plate").Times);
        Assert.Equal([first.Id, second.Id, third.Id], new RunCatalogue(_data).List().Select(entry => entry.Id));
        Assert.Equal(third.Id, _data.Open("last").Id);
    }
}
