namespace RigController.Model.Units;

/// <summary>
/// What kind of value something is: its dimension, and for a temperature whether it is a level or a difference.
/// </summary>
/// <param name="Dimension">Powers of the base units.</param>
/// <param name="Levels">
/// How many temperature levels add up in it: 1 for a reading, 0 for a difference, null where either would do (K).
/// Counting them lets <c>(a + b) / 2</c> pass and catches <c>a + 5 degC</c>.
/// </param>
/// <param name="IsSwitch">True for on/off values.</param>
internal readonly record struct Measure(Dimension Dimension, double? Levels = null, bool IsSwitch = false)
{
    public static readonly Measure Number = new(Dimension.None);
    public static readonly Measure Switch = new(Dimension.None, IsSwitch: true);
    public static readonly Measure Time = new(Dimension.Time);
    public static readonly Measure Temperature = new(Dimension.Temperature, 1);
    public static readonly Measure TemperatureDifference = new(Dimension.Temperature, 0);

    /// <summary>The measure of a difference between two of these.</summary>
    public Measure Difference => new(Dimension, Dimension == Dimension.Temperature ? 0 : null);

    public string Description =>
        this switch
        {
            { IsSwitch: true } => "on or off",
            { Levels: 0 } => "a temperature difference",
            { Levels: not (1 or null) } => "a sum of temperatures",
            _ => Dimension.Description,
        };

    /// <summary>The unit to show it in when the user named none.</summary>
    public Unit DefaultUnit => Levels == 1 ? Unit.Parse("degC") : Unit.Si(Dimension);

    public static implicit operator Measure(Dimension dimension) => new(dimension);

    public static Measure Of(Unit unit) => new(unit.Dimension, unit.IsTemperatureScale ? 1 : null);

    public bool Accepts(Measure other) =>
        Dimension == other.Dimension
        && (Levels is not { } mine || other.Levels is not { } theirs || Math.Abs(mine - theirs) < 1e-9);

    /// <summary>The likely fix when <paramref name="given"/> stands where this measure is wanted.</summary>
    public string FixFor(Measure given) =>
        this switch
        {
            _ when given.Dimension == Dimension => "degC and degF are temperatures; write a difference in K.",
            { IsSwitch: true } => "Compare it with a limit, or write on or off.",
            _ when Dimension == Dimension.None => "Leave the unit out.",
            _ => $"Give it a unit such as {DefaultUnit.Symbol}.",
        };
}
