using Microsoft.Win32.SafeHandles;
using RigController.Hardware.RealTime;
using static RigController.Hardware.Gpio.GpioAbi;

namespace RigController.Hardware.Gpio;

/// <summary>One line that this process holds.</summary>
internal sealed unsafe class KernelLine : IOutputLine, IInputLine
{
    /// <summary>The length of the kernel's queue for one line. When it is full the oldest edge goes.</summary>
    private const int QueuedEdges = 16;

    private readonly SafeFileHandle _line;
    private readonly int _gpio;

    public KernelLine(SafeFileHandle line, int gpio)
    {
        _line = line;
        _gpio = gpio;
        var on = 1;
        Check(Libc.Ioctl(line, SetNonBlocking, &on));
    }

    public void Write(bool high)
    {
        LineValues values = new(high ? 1UL : 0, 1);
        Check(Libc.Ioctl(_line, SetValues, &values));
    }

    public bool Read()
    {
        LineValues values = new(0, 1);
        Check(Libc.Ioctl(_line, GetValues, &values));
        return values.Bits != 0;
    }

    public Edge? TakeEdges()
    {
        var events = stackalloc LineEvent[QueuedEdges];
        var count = (int)Libc.Read(_line, events, QueuedEdges * sizeof(LineEvent)) / sizeof(LineEvent);
        if (count <= 0)
        {
            Check(Libc.Error == Libc.WouldBlock ? 0 : -1);
            return null;
        }

        var newest = events[count - 1];
        return new Edge(newest.Time, newest.Kind == RisingEdge, newest.Number, newest.Time - events[0].Time);
    }

    public void Dispose() => _line.Dispose();

    private void Check(int result)
    {
        if (result < 0)
        {
            throw new IOException($"GPIO {_gpio}: {Libc.Describe(Libc.Error)}.");
        }
    }
}
