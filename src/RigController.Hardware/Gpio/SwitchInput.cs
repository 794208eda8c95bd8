using RigController.Control.Seams;
using RigController.Hardware.RealTime;

namespace RigController.Hardware.Gpio;

/// <summary>An input on one header pin.</summary>
internal interface IPinInput
{
    Reading Read(long now);
}

/// <summary>
/// A switch. The level is read afresh each time, so a lost edge cannot leave it wrong; edges only time the changes.
/// </summary>
internal sealed class SwitchInput(IInputLine line, bool activeLow) : IPinInput
{
    private bool _wasHigh = line.Read();
    private long _lastRead;

    public Reading Read(long now)
    {
        var isHigh = line.Read();
        var sinceEdge = 0.0;

        // An edge from before the read that still saw the old level belongs to a glitch, not to this change.
        if (isHigh != _wasHigh && line.TakeEdges() is { } edge && edge.IsRising == isHigh && edge.Time >= _lastRead)
        {
            sinceEdge = Math.Max(0, now - edge.Time) / (double)MonotonicClock.Second;
        }

        (_wasHigh, _lastRead) = (isHigh, now);
        return new Reading(isHigh != activeLow ? 1 : 0, SinceEdge: sinceEdge);
    }
}
