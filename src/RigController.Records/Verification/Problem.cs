using System.Text.Json.Nodes;

namespace RigController.Records.Verification;

internal enum ProblemKind
{
    /// <summary>Bytes of the journal, or a file, that cannot be read.</summary>
    Damage,

    /// <summary>Samples that were written and cannot be read.</summary>
    Samples,
    Events,
    Frames,

    /// <summary>A stretch that was never written, as the run itself recorded.</summary>
    Gap,

    /// <summary>The run has no end.</summary>
    Interrupted,
}

/// <summary>Something that a run lacks.</summary>
/// <param name="Kind">What sort of thing.</param>
/// <param name="Name">The file, channel or camera.</param>
/// <param name="Message">All of it in words.</param>
/// <param name="Count">How many bytes, samples, events or frames.</param>
/// <param name="From">Where the loss starts, in seconds from the run's start.</param>
/// <param name="To">Where it ends.</param>
internal sealed record Problem(
    ProblemKind Kind,
    string Name,
    string Message,
    long? Count = null,
    double? From = null,
    double? To = null)
{
    /// <summary>Whether something that was once on the disk has been harmed.</summary>
    public bool IsHarm => Kind is not (ProblemKind.Gap or ProblemKind.Interrupted);

    public JsonObject ToJson() =>
        new()
        {
            ["kind"] = Kind.ToString().ToLowerInvariant(),
            ["name"] = Name,
            ["message"] = Message,
            ["count"] = Count,
            ["from_s"] = From,
            ["to_s"] = To,
        };
}
