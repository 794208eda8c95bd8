namespace RigController.Hardware.Io;

/// <summary>The clock that the tick and the bus threads share, in nanoseconds, and the moment of tick 0 on it.</summary>
internal sealed class Timeline(Func<long> clock)
{
    private long _origin = clock();
    private volatile bool _started;

    public long Now => clock();

    public long Origin => Volatile.Read(ref _origin);

    /// <summary>Whether tick 0 has come. Until then nobody takes blocks of samples.</summary>
    public bool HasStarted => _started;

    public static long Nanoseconds(double seconds) => (long)Math.Round(seconds * 1e9);

    public static double Seconds(long nanoseconds) => nanoseconds * 1e-9;

    public void Start()
    {
        Volatile.Write(ref _origin, Now);
        _started = true;
    }
}
