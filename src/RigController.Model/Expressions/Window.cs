namespace RigController.Model.Expressions;

internal enum Statistic
{
    Mean,
    Slope,
    Spread,
    Stdev,
    Lowest,
    Highest,
    Amplitude,
    Frequency,
}

/// <summary>
/// A statistic of the recent past, such as <c>slope(plate, 30 s)</c>. It is unknown until its window has filled.
/// </summary>
/// <param name="Signal">Holds the result.</param>
/// <param name="Statistic">What is computed.</param>
/// <param name="Source">What it is computed of.</param>
/// <param name="Length">How far back it looks.</param>
/// <param name="Procedure">The procedure that uses it, or null if the rig itself does.</param>
internal sealed record Window(Signal Signal, Statistic Statistic, Expression Source, Expression Length, string? Procedure);
