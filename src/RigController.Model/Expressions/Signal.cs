using RigController.Model.Diagnostics;
using RigController.Model.Units;

namespace RigController.Model.Expressions;

internal enum SignalKind
{
    Input,
    Derived,
    Output,

    /// <summary>A procedure's parameter or variable.</summary>
    Variable,

    /// <summary>The result of a function over a time window.</summary>
    Window,

    /// <summary>Anything else that expressions may read: the time, a burner's state, a twin part's temperature.</summary>
    State,
}

/// <summary>A named value. At run time it is the SI double at <see cref="Slot"/> in one flat array; NaN means invalid.</summary>
internal sealed class Signal
{
    public required string Name { get; init; }

    public required SignalKind Kind { get; init; }

    public required int Slot { get; init; }

    public required Measure Measure { get; init; }

    /// <summary>The unit it is shown and exported in.</summary>
    public required Unit Unit { get; init; }

    public required Place Place { get; init; }

    /// <summary>Its position among its kind: channel (inputs, then derived), output or window.</summary>
    public int Index { get; init; } = -1;

    /// <summary>Samples a second, for inputs and derived channels; otherwise 0.</summary>
    public double Rate { get; init; }

    /// <summary>What it is computed from.</summary>
    public Sources Sources { get; init; } = Sources.None;

    /// <summary>An SI value as people read it: "on", "300 degC" or "invalid".</summary>
    public string Format(double value, int digits = 6) =>
        double.IsNaN(value) ? "invalid" : Measure.IsSwitch ? (value != 0 ? "on" : "off") : Unit.Format(value, digits);

    public override string ToString() => Name;
}

/// <summary>The inputs that must be valid, and the windows that must have filled, for a value to be known.</summary>
internal sealed record Sources(int[] Inputs, int[] Windows)
{
    public static readonly Sources None = new([], []);

    public static Sources Of(params IEnumerable<Sources?> parts)
    {
        var all = parts.OfType<Sources>().ToList();
        return new([.. all.SelectMany(part => part.Inputs).Distinct()], [.. all.SelectMany(part => part.Windows).Distinct()]);
    }
}
