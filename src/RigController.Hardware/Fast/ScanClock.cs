namespace RigController.Hardware.Fast;

/// <summary>
/// Works out when each scan was taken, in seconds. A converter's crystal and the Pi's differ by tens of parts in a million,
/// which is seconds in a day, so the period is trimmed whenever scans start to arrive steadily early or late.
/// </summary>
/// <param name="tolerance">How far they may wander before that.</param>
internal sealed class ScanClock(double tolerance)
{
    private const double Window = 1;
    private const double MostTrim = 500e-6;

    private double _period;
    private double _trim;
    private double _windowEnd;
    private double _leastLag;
    private double? _usualLag;

    /// <summary>When the next scan is expected to have been taken.</summary>
    public double Next { get; private set; }

    public void Restart(double time, double period)
    {
        (Next, _period, _usualLag) = (time, period, null);
        (_windowEnd, _leastLag) = (time + Window, double.MaxValue);
    }

    public double Advance()
    {
        var time = Next;
        Next += _period * (1 + _trim);
        return time;
    }

    /// <summary>
    /// Notes how long after its supposed time a scan was seen. Delays only add, so the least in a window is the guide.
    /// </summary>
    public void Observe(double lag)
    {
        _leastLag = Math.Min(_leastLag, lag);
        if (Next >= _windowEnd)
        {
            var drift = _leastLag - (_usualLag ??= _leastLag);
            var excess = drift - Math.Clamp(drift, -tolerance, tolerance);
            _trim = Math.Clamp(excess / (2 * Math.Max(Window, _period)), -MostTrim, MostTrim);
            (_windowEnd, _leastLag) = (Next + Window, double.MaxValue);
        }
    }
}
