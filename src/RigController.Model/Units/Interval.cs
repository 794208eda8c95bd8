namespace RigController.Model.Units;

/// <summary>A closed range of SI values.</summary>
internal readonly record struct Interval(double Low, double High)
{
    public static readonly Interval Any = new(double.MinValue, double.MaxValue);

    /// <summary>
    /// False for NaN and infinities. A value that misses an end only by a unit conversion's rounding is inside.
    /// </summary>
    public bool Contains(double value) =>
        (value >= Low && value <= High) || (double.IsFinite(value) && Math.Abs(value - Clamp(value)) <= 1e-12 * Math.Abs(value));

    public double Clamp(double value) => Math.Clamp(value, Low, High);

    public string Describe(Unit unit) =>
        (Low > double.MinValue, High < double.MaxValue) switch
        {
            (true, true) => $"{unit.Format(Low)} to {unit.Format(High)}",
            (true, false) => $"at least {unit.Format(Low)}",
            (false, true) => $"at most {unit.Format(High)}",
            _ => "any value",
        };
}
