namespace RigController.Hardware.Panel;

/// <summary>A switch that changes only once two polls in a row agree, which bounce and a spike of noise do not.</summary>
/// <param name="isClosed">Taking a button as held at first keeps one that is stuck from counting as a press.</param>
internal sealed class SteadySwitch(bool isClosed)
{
    private bool _last = isClosed;

    public bool IsClosed { get; private set; } = isClosed;

    /// <summary>Whether it has just changed.</summary>
    public bool Sample(bool closed)
    {
        var changed = closed == _last && closed != IsClosed;
        _last = closed;
        IsClosed ^= changed;
        return changed;
    }
}
