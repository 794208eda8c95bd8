namespace RigController.Control.Seams;

/// <summary>Something that the operator did at the rig's panel.</summary>
internal enum Gesture
{
    Left,
    Right,
    Push,

    /// <summary>The knob was held down.</summary>
    Back,
    Start,

    /// <summary>Only from a panel that has no button wired to the control process.</summary>
    Stop,
}

[Flags]
internal enum Signals
{
    None = 0,
    Ready = 1,
    Running = 2,
    Tripped = 4,
    Buzzer = 8,
}

/// <summary>The controls since they were last read. A switch that cannot be read is off.</summary>
internal sealed record Controls(IReadOnlyList<Gesture> Gestures, bool IsStartHeld, bool IsArmed);

/// <summary>
/// A 20x4 display with its controls: the wired one, or its likeness in a terminal. Both calls come every 20 ms or so.
/// </summary>
internal interface IFrontPanel : IDisposable
{
    const int Columns = 20;
    const int Rows = 4;

    Controls Read();

    /// <summary>Each line is exactly as wide as the display, in ASCII and the degree sign.</summary>
    void Show(IReadOnlyList<string> lines, Signals signals);
}
