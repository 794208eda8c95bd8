using RigController.Cli.Hosting.Ticking;
using RigController.Hardware.RealTime;
using RigController.Model.Rigs;
using RigController.Model.Units;
using RigController.Records.Runs;
using RigController.Records.Storage;

namespace RigController.Cli.Board.Checkup;

/// <summary>Whether this machine can keep the rig's time: its scheduler, its disk and its clock.</summary>
internal static class TimingChecks
{
    private const string Limits =
        "Join the group 'rig' (sudo adduser $USER rig) and log in again, or use the rig-control service.";
    private const int Syncs = 5;

    public static IEnumerable<Check> All(RigModel rig, DataFolder data, double seconds) =>
        [Storage(rig, data), Clock(), Memory(), .. Tick(rig, seconds)];

    private static Check Storage(RigModel rig, DataFolder data)
    {
        if (data.Obstacle() is { } obstacle)
        {
            return Check.Failed("disk", obstacle, "Free or mend the disk.");
        }

        var probe = Path.Combine(data.Root, $".{Guid.NewGuid():N}.probe");
        using var file = data.Disk.CreateFile(probe);
        File.Delete(probe);
        var slowest = Enumerable.Range(0, Syncs).Max(turn =>
        {
            var began = MonotonicClock.Now;
            Durable.Check(file.Write(new byte[1 << 16], turn << 16), data.Root);
            Durable.Check(file.Sync(), data.Root);
            return (MonotonicClock.Now - began) / MonotonicClock.Millisecond;
        });
        var hours = file.FreeBytes / RunHeader.For(rig).BytesPerSecond / 3600;
        var found = $"{data.Root}: {FileNames.Size(file.FreeBytes)} free, at least {hours:F0} h of logging; "
            + $"a sync took up to {slowest} ms.";
        return hours < 1 ? Check.Warning("disk", found, "Export old runs and remove them with 'rig runs prune'.")
            : slowest > 100 ? Check.Warning("disk", found, "A power cut may lose more than 100 ms. Use an A2 card, or an SSD.")
            : Check.Ok("disk", found);
    }

    private static Check Clock() => WallClock.IsSynchronised
        ? Check.Ok("clock", $"{RunDescription.Moment(DateTimeOffset.Now)}, set from the network.")
        : Check.Warning(
            "clock",
            $"{RunDescription.Moment(DateTimeOffset.Now)}, not set from the network. It only labels runs; "
            + "their timing does not use it.",
            "If it is wrong: sudo date -s 'YYYY-MM-DD HH:MM', or fit a clock battery.");

    private static Check Memory() => Scheduling.TryLockMemory() && Scheduling.UnlockMemory()
        ? Check.Ok("memory", "It can be locked.")
        : Check.Warning("memory", "It cannot be locked, so a tick may wait for the disk.", Limits);

    private static Check[] Tick(RigModel rig, double seconds)
    {
        var period = (long)(rig.Tick * MonotonicClock.Second);
        LatenessHistogram lateness = new(period);
        var hasPriority = false;
        Thread thread = new(() =>
        {
            hasPriority = Scheduling.TryRealTime(Scheduling.TickPriority - 1);
            Scheduling.TryIsolatedCore();
            var deadline = MonotonicClock.Now;
            for (var left = Math.Max(2, seconds / rig.Tick); left > 0; left--)
            {
                MonotonicClock.SleepUntil(deadline += period);
                lateness.Add(MonotonicClock.Now - deadline);
            }
        });
        thread.Start();
        thread.Join();
        var late = lateness.Summary();
        var found = $"Over {Numbers.Format(seconds)} s, ticks were {late.P50} µs late at the median, "
            + $"{late.P99} µs at the 99th percentile and {late.Max} µs at worst.";
        return
        [
            hasPriority
                ? Check.Ok("priority", "The tick can have real-time priority.")
                : Check.Warning("priority", "The tick cannot have real-time priority.", Limits),
            late.P99 * 1000 < period
                ? Check.Ok("tick", found)
                : Check.Warning(
                    "tick", found, "Close other programs, run 'sudo rig-setup realtime', or lengthen the rig's 'tick'."),
        ];
    }
}
