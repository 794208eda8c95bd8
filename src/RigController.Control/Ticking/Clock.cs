namespace RigController.Control.Ticking;

/// <summary>The engine's only notion of time: a count of ticks that something else paces.</summary>
internal sealed class Clock(double period)
{
    /// <summary>A tick that never comes.</summary>
    public const long Never = long.MaxValue / 4;

    // Keeps 0.25 s at a 1 ms tick from rounding up to 251 ticks.
    private const double Slack = 1e-6;

    public double Period => period;

    /// <summary>The tick in progress; between ticks, the next one.</summary>
    public long Tick { get; set; }

    public long RunStart { get; set; }

    /// <summary>Seconds by which this tick began after its deadline.</summary>
    public double Lateness { get; set; }

    public double Seconds => Tick * period;

    public double RunSeconds => (Tick - RunStart) * period;

    /// <summary>The number of the first sample at or after a time.</summary>
    public static long SampleAt(double seconds, double rate) => (long)Math.Min(Math.Ceiling((seconds * rate) - Slack), Never);

    /// <summary>The fewest ticks that last at least this long.</summary>
    public long TicksIn(double seconds) => (long)Math.Min(Math.Ceiling((seconds / period) - Slack), Never);
}
