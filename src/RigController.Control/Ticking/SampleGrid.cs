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

        Index++;
        _dueTick = clock.TicksIn((Index + 1) / rate);
        return true;
    }
}
