namespace RigController.Control.Ticking;

/// <summary>Says in which ticks something slower than the tick is due, without drifting.</summary>
internal struct SampleGrid(double rate)
{
    private long _dueTick;

    /// <summary>The number of the sample that was last due.</summary>
    public long Index { get; private set; } = -1;

    public bool IsDue(Clock clock)
    {
        if (clock.Tick < _dueTick)
        {
            return false;
        }

        // A rehearsal may tick more slowly than a channel's rate, and so pass over samples.
        Index = Math.Max(Index + 1, (long)((clock.Seconds * rate) + 1e-6));
        _dueTick = clock.TicksIn((Index + 1) / rate);
        return true;
    }
}
