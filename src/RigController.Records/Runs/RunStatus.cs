using RigController.Control.Seams;

namespace RigController.Records.Runs;

/// <param name="Outcome">Null while it is running.</param>
/// <param name="Cause">Why it did not complete.</param>
/// <param name="Duration">Seconds from its start to its end, or to the last thing logged.</param>
internal sealed record RunStatus(Outcome? Outcome, string? Cause, double Duration)
{
    public const string Running = "running";

    public static IEnumerable<string> Words => [.. Enum.GetNames<Outcome>().Select(name => name.ToLowerInvariant()), Running];

    /// <summary>The outcome as files and JSON spell it.</summary>
    public string Word => Outcome?.ToString().ToLowerInvariant() ?? Running;

    /// <summary>Such as "tripped: overheat".</summary>
    public string Summary => string.IsNullOrEmpty(Cause) ? Word : $"{Word}: {Cause}";
}
