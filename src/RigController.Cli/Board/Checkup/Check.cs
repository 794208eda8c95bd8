namespace RigController.Cli.Board.Checkup;

internal enum Grade
{
    Ok,

    /// <summary>The rig will run, with less protection or precision than it could have.</summary>
    Warning,
    Failed,
}

/// <summary>One thing that the doctor looked at.</summary>
/// <param name="Name">What.</param>
/// <param name="Grade">How it is.</param>
/// <param name="Message">What was found.</param>
/// <param name="Fix">What to do about it, unless it is in order.</param>
internal sealed record Check(string Name, Grade Grade, string Message, string? Fix = null)
{
    public static Check Ok(string name, string message) => new(name, Grade.Ok, message);

    public static Check Warning(string name, string message, string fix) => new(name, Grade.Warning, message, fix);

    public static Check Failed(string name, string message, string fix) => new(name, Grade.Failed, message, fix);
}
