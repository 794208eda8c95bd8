using RigController.Control.Link;
using RigController.Twin.Simulation;

namespace RigController.Cli.Hosting;

/// <summary>A link, with what a command that runs one procedure needs to see it through.</summary>
internal interface IRigHost : IControlLink
{
    /// <summary>How well the current run, or the last one, kept time. Null when nothing paces the ticks.</summary>
    Lateness? Lateness { get; }

    /// <summary>Sentences to show once: a safeguard that is missing, a run that was interrupted.</summary>
    IReadOnlyList<string> Notices { get; }

    /// <summary>Waits until the run started last has ended and its journal is closed.</summary>
    Task WaitUntilStoredAsync(CancellationToken cancellation);

    /// <summary>
    /// Once a simulated run is stored: ends the ticking, lets the plant come to rest, and gives the hazards that it
    /// reached in the run and after it. There are none to give when any part is real.
    /// </summary>
    IReadOnlyList<ReachedHazard> SettleTwin() => [];
}

/// <summary>How long after their deadlines the ticks began, in microseconds.</summary>
/// <param name="P50">The median.</param>
/// <param name="P99">The 99th percentile.</param>
/// <param name="Max">The worst.</param>
/// <param name="Missed">How many began after the next was due.</param>
/// <param name="Collections">How many garbage collections the tick's process made meanwhile.</param>
internal readonly record struct Lateness(double P50, double P99, double Max, long Missed = 0, int Collections = 0);
