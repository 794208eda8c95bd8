namespace RigController.Hardware.Fast;

/// <summary>What a read of a scanner gave.</summary>
/// <param name="Count">How many whole scans.</param>
/// <param name="Ended">Scans after these were lost or the device failed, so it must be started again.</param>
internal readonly record struct Scans(int Count, bool Ended);

/// <summary>A converter that scans its channels by its own clock. Nothing here blocks for long, throws or allocates.</summary>
internal interface IScanner : IDisposable
{
    /// <summary>The channels of a scan, in order.</summary>
    IReadOnlyList<(int Channel, bool Differential)> Channels { get; }

    /// <summary>Whether each scan comes with the monotonic time at which it was taken.</summary>
    bool HasStamps { get; }

    /// <summary>
    /// Starts afresh, and returns the scans a second that the device will really make; 0 if it would not start.
    /// </summary>
    double Start();

    /// <summary>Takes up to one scan for each stamp. A sample at the end of the converter's range is NaN.</summary>
    Scans Read(Span<double> volts, Span<long> stamps);
}
