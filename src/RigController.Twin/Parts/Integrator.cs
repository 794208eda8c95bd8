using RigController.Model.Expressions;
using RigController.Model.Units;
using RigController.Model.Yaml;

namespace RigController.Twin.Parts;

/// <summary>The running total of a rate.</summary>
internal sealed class Integrator : Part
{
    public static readonly PartKind Kind = new(
        "integrator",
        "Adds up a rate: an axis, a sled, a tank, a timer. Gives NAME.value. One that is a length can be 'jammed'.",
        reader => [new Integrator(reader)],
        new("start", "Its first value, whose unit says what it measures.") { Required = true },
        new("rate", "How fast it changes: an expression.") { Required = true },
        new("limits", "Its end stops, as [low, high].", Form.Values),
        new("reset_when", "While this holds, it is back at its start."));

    private readonly int _value;
    private readonly double _start;
    private readonly Term _rate;
    private readonly Term? _resetWhen;
    private readonly Interval _limits;
    private readonly bool _isLength;
    private bool _isJammed;

    private Integrator(PartReader reader)
        : base(reader)
    {
        (_value, _start, var measure) = reader.ValueLikeStart();
        _rate = reader.Term("rate", measure is { } known ? new Measure(known.Dimension / Dimension.Time) : null);
        _resetWhen = reader.OptionalTerm("reset_when", Measure.Switch);
        _limits = (measure is null ? null : reader.Fields.Interval("limits", measure.Value)) ?? Interval.Any;
        _isLength = measure?.Dimension == Dimension.Length;
        if (!_limits.Contains(_start))
        {
            reader.Fields.Error("start", "'start' is outside 'limits'.", "Move one of them.");
        }
    }

    // A drive's speed changes in every tick of a ramp.
    public override double LongestStep => _isLength ? 0 : UsualStep;

    public override IReadOnlyList<PartFault> Faults => _isLength ? [PartFault.Jammed] : [];

    public override void Start(double[] values) => values[_value] = _start;

    public override void Advance(double[] values, double dt)
    {
        if (!_isJammed)
        {
            values[_value] = _resetWhen?.Evaluate(values) > 0
                ? _start
                : _limits.Clamp(values[_value] + (_rate.Evaluate(values) * dt));
        }
    }

    public override void SetFault(PartFault fault, bool active) => _isJammed = active;
}
