using RigController.Control.Seams;
using RigController.Hardware.RealTime;

namespace RigController.Hardware.Gpio;

/// <summary>
/// The STOP button. A tap that begins and ends between two ticks counts too; a spike from a spark is too short to.
/// </summary>
internal sealed class StopInput(IInputLine line, bool activeLow) : IPinInput
{
    private const long ShortestTap = 5 * MonotonicClock.Millisecond;

    public Reading Read(long now)
    {
        var wasTapped = line.TakeEdges() is { SinceFirst: >= ShortestTap };
        return new Reading(wasTapped || line.Read() != activeLow ? 1 : 0);
    }
}
