namespace RigController.Cli.Hosting.Ticking;

/// <summary>When ticks happen.</summary>
/// <param name="Speed">Rig seconds in each real one; null for as fast as possible.</param>
/// <param name="TicksBetweenRuns">False holds time still until a run starts, so that the run begins at tick 0.</param>
internal readonly record struct Pace(double? Speed, bool TicksBetweenRuns)
{
    /// <summary>Whether the tick may be expected to sleep in every period, and so may have real-time priority.</summary>
    public bool IsRealTime => Speed <= 1;
}
