using RigController.Hardware.Chips;
using RigController.Hardware.Io;
using RigController.Hardware.RealTime;

namespace RigController.Hardware.Buses;

/// <summary>Gives the drivers of one bus their turns. However long a transfer blocks, only this bus waits.</summary>
internal sealed class BusThread(string name, Driver[] drivers, Timeline timeline)
{
    private const int Priority = 60;

    private readonly long[] _due = [.. drivers.Select(_ => long.MinValue)];

    // Looking for new output values, rather than being woken, keeps every lock and system call out of the tick.
    private readonly long _longestSleep = MonotonicClock.Millisecond * (drivers.Any(driver => driver is OutputDriver) ? 1 : 10);

    private Thread? _thread;
    private long _origin;
    private volatile bool _stopping;
    private volatile bool _hasFailed;

    public IReadOnlyList<Driver> Drivers => drivers;

    public void Start()
    {
        _thread = new Thread(Run) { Name = name, IsBackground = true };
        _thread.Start();
    }

    /// <summary>Serves each driver that is due, and returns when the next one is.</summary>
    public long Turn()
    {
        // Polls are timed from tick 0, so its arrival moves them all.
        var origin = timeline.Origin;
        var moved = origin != _origin;
        _origin = origin;
        var next = long.MaxValue;
        for (var i = 0; i < drivers.Length; i++)
        {
            var now = timeline.Now;
            if (moved || now >= _due[i] || drivers[i] is OutputDriver { HasNews: true })
            {
                _due[i] = drivers[i].Serve(now);
            }

            next = Math.Min(next, _due[i]);
        }

        return next;
    }

    /// <summary>Asks the thread to end.</summary>
    public void Stop() => _stopping = true;

    /// <summary>False if the thread has failed or is still held in a transfer; its drivers must then be left alone.</summary>
    public bool Join(long deadline) =>
        (_thread?.Join((int)Math.Max(0, (deadline - MonotonicClock.Now) / MonotonicClock.Millisecond)) ?? true) && !_hasFailed;

    private void Run()
    {
        Scheduling.TryRealTime(Priority);
        while (!_stopping)
        {
            long next;
            try
            {
                next = Turn();
            }
            catch (Exception error)
            {
                // Left to end the process, it would leave the pins driven. This way the bus goes stale, and the rig trips.
                Console.Error.WriteLine($"The thread of {name} has stopped: {error.Message}");
                _hasFailed = true;
                return;
            }

            // Always sleep a little: an overloaded bus must not keep a core from the journal.
            var now = MonotonicClock.Now;
            MonotonicClock.SleepUntil(Math.Clamp(next, now + (MonotonicClock.Millisecond / 50), now + _longestSleep));
        }
    }
}
