using System.Device.Gpio;

namespace RigController.Hardware.Gpio;

/// <summary>One driven pin.</summary>
internal interface IOutputLine : IDisposable
{
    /// <summary>Sets the level without allocating. Throws <see cref="IOException"/> if the kernel refuses.</summary>
    void Write(bool high);
}

/// <summary>Where drivers get the pins that they drive.</summary>
internal interface IOutputLines
{
    /// <summary>Takes a pin and makes it an output at that level in one step, so it never shows the other.</summary>
    IOutputLine OpenOutput(int gpio, bool high);
}

/// <summary>A change of level, as the kernel stamped it.</summary>
/// <param name="Time">On the monotonic clock.</param>
/// <param name="IsRising">Whether the pin went high.</param>
/// <param name="Number">Counts the line's edges from 1, those that a full queue dropped included.</param>
/// <param name="SinceFirst">The time from the oldest of the edges that were taken with it.</param>
internal readonly record struct Edge(long Time, bool IsRising, uint Number, long SinceFirst = 0);

/// <summary>One watched pin. Neither call blocks or allocates.</summary>
internal interface IInputLine : IDisposable
{
    bool Read();

    /// <summary>The newest edge since the last call, if there was one.</summary>
    Edge? TakeEdges();
}

/// <summary>A set of pins: one of the kernel's <c>/dev/gpiochipN</c>.</summary>
internal interface IGpioChip : IOutputLines, IDisposable
{
    string Path { get; }

    string Label { get; }

    int Lines { get; }

    IInputLine OpenInput(int gpio, PinMode mode, PinEventTypes edges);

    /// <summary>Who holds the pin, or null if it is free.</summary>
    string? HolderOf(int gpio);
}
