namespace RigController.Model.Diagnostics;

internal enum Severity
{
    Warning,
    Error,
}

/// <summary>A spot in a rig's files. Lines and columns count from 1.</summary>
internal readonly record struct Place(string File, int Line, int Column)
{
    public Place Shifted(int columns) => this with { Column = Column + columns };

    public override string ToString() => $"{File}:{Line}:{Column}";
}

/// <summary>One mistake or risk in a rig's files, with the likely fix.</summary>
internal sealed record Finding(Severity Severity, Place Place, string Message, string Fix)
{
    public override string ToString() => $"{Place}: {(Severity == Severity.Error ? "error" : "warning")}: {Message} {Fix}";
}
