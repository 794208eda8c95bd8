using RigController.Control.Seams;
using RigController.Hardware.RealTime;
using RigController.Model.Wiring;

namespace RigController.Hardware.Gpio;

/// <summary>
/// A flow meter's frequency: the pulses that the kernel counted, over the time between the last of them and the last of
/// the read before. That resolves a slow meter, which counting in a fixed window would not.
/// </summary>
internal sealed class PulseCounter(IInputLine line, Scale scale) : IPinInput
{
    /// <summary>With no pulse for this long, the meter has stopped.</summary>
    private const long Silence = 2 * MonotonicClock.Second;

    private Edge? _last;
    private double _frequency;

    public Reading Read(long now)
    {
        if (line.TakeEdges() is { } edge)
        {
            _frequency = _last is { } last && edge.Time > last.Time
                ? PerSecond(unchecked(edge.Number - last.Number), edge.Time - last.Time)
                : 0;
            _last = edge;
        }

        // While the next pulse is overdue, the frequency can be no more than if it came now.
        var waited = now - _last?.Time ?? Silence;
        return new Reading(scale.Apply(waited >= Silence ? 0 : Math.Min(_frequency, PerSecond(1, Math.Max(1, waited)))));
    }

    private static double PerSecond(uint pulses, long nanoseconds) => pulses * (double)MonotonicClock.Second / nanoseconds;
}
