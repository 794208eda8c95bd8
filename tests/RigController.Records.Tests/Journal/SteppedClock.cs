namespace RigController.Records.Tests.Journal;

/// <summary>Virtual time whose wall clock can be set either way without moving the monotonic one.</summary>
internal sealed class SteppedClock : TimeProvider
{
    private long _ticks;

    public DateTimeOffset Wall { get; set; } = new(2026, 3, 14, 9, 0, 0, TimeSpan.Zero);

    public double Seconds => _ticks / (double)TimeSpan.TicksPerSecond;

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public override TimeZoneInfo LocalTimeZone => TimeZoneInfo.Utc;

    public override long GetTimestamp() => _ticks;

    public override DateTimeOffset GetUtcNow() => Wall;

    public void Advance(int milliseconds)
    {
        _ticks += milliseconds * TimeSpan.TicksPerMillisecond;
        Wall = Wall.AddMilliseconds(milliseconds);
    }
}
