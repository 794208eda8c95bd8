using RigController.Control.Seams;
using RigController.Model.Diagnostics;
using RigController.Model.Units;
using RigController.Records.Storage;

namespace RigController.Records.Runs;

/// <summary>Stores frames that a camera saved by itself with the run that triggered it.</summary>
internal static class FrameImport
{
    /// <summary>When each frame was taken, from when the trigger output was on.</summary>
    /// <param name="run">The run.</param>
    /// <param name="camera">Gives the trigger and the frame rate.</param>
    /// <param name="count">How many frames there are.</param>
    /// <param name="warn">Told when the frames do not fill the time that the trigger was on.</param>
    public static double[] Align(StoredRun run, RunCamera camera, int count, Action<string> warn)
    {
        var windows = Windows(run, camera.Trigger);
        var counts = windows.ConvertAll(window =>
            Math.Max(1, (long)Math.Ceiling(((window.Off - window.On) * camera.Rate) - 0.01)));
        var expected = counts.Sum();
        var rate = $"{Numbers.Format(camera.Rate)} Hz";
        if (windows.Count == 1)
        {
            // A short pulse only starts the camera, and says nothing of how long it ran.
            if (expected > 2 && Math.Abs(count - expected) > 2)
            {
                warn($"{camera.Trigger} was on for {expected} frames at {rate}, but the folder holds {count}. Check the rate.");
            }

            return [.. Enumerable.Range(0, count).Select(place => windows[0].On + (place / camera.Rate))];
        }

        if (count != expected && count != windows.Count)
        {
            throw new BadInputException(
                $"{camera.Trigger} came on {windows.Count} times, for {expected} frames in all at {rate}, "
                    + $"but the folder holds {count}, so they cannot be matched. --start gives the time of the first frame.");
        }

        return count == windows.Count
            ? [.. windows.Select(window => window.On)]
            :
            [
                .. windows
                    .Zip(counts)
                    .SelectMany(pair => Enumerable.Range(0, (int)pair.Second), (pair, i) => pair.First.On + (i / camera.Rate)),
            ];
    }

    /// <summary>
    /// Stores the frames. They appear all at once, and take the place of any that the camera had; those stay on the
    /// disk.
    /// </summary>
    public static void Store(DataFolder data, StoredRun run, RunCamera camera, IEnumerable<StoredFrame> frames)
    {
        var cameras = Path.Combine(run.Folder, RunFiles.Cameras);
        var header = data.Stamp(
            new RunHeader
            {
                Rig = run.Header.Rig,
                Procedure = "add-frames",
                Tick = 1,
                Cameras = [camera],
            },
            cameras);
        var draft = Path.Combine(cameras, "." + header.Id);
        data.Disk.EnsureFolder(draft);
        try
        {
            var writer = data.Begin(header, draft, new Dictionary<string, byte[]>(), Pacing.FreeRunning);
            using (writer)
            {
                writer.Event(new RigEvent(EventKind.Start, header.Procedure));
                foreach (var frame in frames)
                {
                    writer.Frame(0, frame.Time, frame.Pixels.Span);
                }

                writer.Event(new RigEvent(EventKind.End, "completed"));
            }

            Durable.Check(writer.Pump.Fault == DiskFault.None && writer.HasGaps ? DiskFault.Full : writer.Pump.Fault, cameras);
            Directory.Move(draft, Path.Combine(cameras, header.Id));
            data.Disk.SyncFolder(cameras);
        }
        finally
        {
            if (Directory.Exists(draft))
            {
                Directory.Delete(draft, recursive: true);
            }
        }
    }

    private static List<(double On, double Off)> Windows(StoredRun run, string? trigger)
    {
        List<(double On, double Off)> windows = [];
        var end = run.Status().Duration;
        var on = false;
        foreach (
            var change in run.Events()
                .Where(one => one.Kind == EventKind.Output && one.Name == trigger && one.Text == "on" != on))
        {
            on = !on;
            if (on)
            {
                windows.Add((change.Time, end));
            }
            else
            {
                windows[^1] = (windows[^1].On, change.Time);
            }
        }

        return windows.Count > 0
            ? windows
            : throw new BadInputException(
                (
                    trigger is null
                        ? "The camera has no trigger output"
                        : $"The output {Spelling.Quote(trigger)} never came on in run {run.Id}"
                ) + ", so the frames cannot be placed. --trigger names the output, or --start gives the time of the first frame."
            );
    }
}
