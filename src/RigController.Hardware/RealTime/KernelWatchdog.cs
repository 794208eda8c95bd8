using Microsoft.Win32.SafeHandles;

namespace RigController.Hardware.RealTime;

/// <summary>The board's watchdog, which resets it, and with it every pin, once it is no longer fed.</summary>
internal sealed class KernelWatchdog : IDisposable
{
    public const string Device = "/dev/watchdog";

    private const uint SetTimeout = 0xC0045706;
    private const long FeedEvery = 250 * MonotonicClock.Millisecond;

    private readonly SafeFileHandle _device;
    private long _nextFeed;

    private KernelWatchdog(SafeFileHandle device) => _device = device;

    /// <summary>Starts the watchdog, or says why it cannot.</summary>
    public static unsafe KernelWatchdog? TryStart(int seconds, out string? problem)
    {
        if (Libc.OpenDevice(Device) is not { } device)
        {
            problem = Libc.Error == Libc.Busy ? "another program holds it" : Libc.Describe(Libc.Error);
            return null;
        }

        // A driver that refuses the time keeps its own, which is better than none.
        _ = Libc.Ioctl(device, SetTimeout, &seconds);
        problem = null;
        return new KernelWatchdog(device);
    }

    public void Feed(long now)
    {
        if (now >= _nextFeed)
        {
            _nextFeed = now + FeedEvery;
            _ = Libc.Write(_device, "."u8, 1);
        }
    }

    /// <summary>Lets the watchdog stop when it is closed. Without this it runs on, and resets the board.</summary>
    public void Disarm() => _ = Libc.Write(_device, "V"u8, 1);

    public void Dispose() => _device.Dispose();
}
