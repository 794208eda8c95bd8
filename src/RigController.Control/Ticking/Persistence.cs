namespace RigController.Control.Ticking;

/// <summary>Times how long a condition has held without a break. It may be updated more than once in a tick.</summary>
internal struct Persistence
{
    private long _since;

    public bool IsHolding { get; private set; }

    /// <summary>True once the condition has held for the given ticks; at once for 0.</summary>
    public bool Reaches(bool holds, long tick, long ticks)
    {
        _since = IsHolding ? _since : tick;
        IsHolding = holds;
        return holds && tick - _since >= ticks;
    }

    public readonly long TicksHeld(long tick) => IsHolding ? tick - _since : 0;
}
