namespace RigController.Control.Link;

internal enum CommandKind
{
    /// <summary>Makes outputs safe and stops the run. Once more during <c>finally</c> abandons that too.</summary>
    Stop,

    /// <summary>Clears a trip and any burner lockout, between runs.</summary>
    Reset,

    /// <summary>Answers the open prompt. Value: in SI, or NaN to confirm or take the default.</summary>
    Answer,
    Pause,
    Resume,
    Skip,

    /// <summary>
    /// Between runs, sets an output by hand, or sends an actuator to position number Value. Interlocks still hold.
    /// </summary>
    Set,

    /// <summary>
    /// Between runs, jogs an axis in the direction of Value's sign (0 stops). It lapses unless repeated within 300 ms.
    /// </summary>
    Jog,

    /// <summary>Journals Name as the operator's note.</summary>
    Note,
}

/// <param name="Kind">What to do.</param>
/// <param name="Source">Where it came from; journaled with it.</param>
/// <param name="Name">What it acts on.</param>
/// <param name="Value">In SI.</param>
/// <param name="Prompt">
/// For an answer: the <see cref="RigStatus.PromptNumber"/> it belongs to, so a late one cannot answer the next.
/// </param>
internal readonly record struct OperatorCommand(
    CommandKind Kind,
    string Source,
    string Name = "",
    double Value = double.NaN,
    int Prompt = 0);
