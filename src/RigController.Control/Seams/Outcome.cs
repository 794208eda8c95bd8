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
