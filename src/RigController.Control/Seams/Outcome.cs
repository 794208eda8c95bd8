namespace RigController.Control.Seams;

/// <summary>How a run ended. Files and JSON spell it in lower case.</summary>
internal enum Outcome
{
    Completed,
    Stopped,
    Aborted,
    Tripped,

    /// <summary>Its journal has no end: the process or the power failed.</summary>
    Interrupted,
}

internal static class OutcomeWords
{
    public static string Word(this Outcome outcome) => outcome switch
    {
        Outcome.Completed => "completed",
        Outcome.Stopped => "stopped",
        Outcome.Aborted => "aborted",
        Outcome.Tripped => "tripped",
        _ => "interrupted",
    };
}
