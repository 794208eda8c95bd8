using RigController.Model.Expressions;
using RigController.Model.Units;

namespace RigController.Twin.Parts;

/// <summary>A first-order lag.</summary>
internal sealed class Lag : Part
{
    public static readonly PartKind Kind = new(
        "lag",
        "Follows a value with a first-order lag: a sheathed sensor, a flow behind its valve. Gives NAME.value.",
        reader => [new Lag(reader)],
        new("start", "Its first value, whose unit says what it measures.") { Required = true },
        new("input", "What it follows: an expression.") { Required = true },
        new("time_constant", "The time to cover 63% of a step: an expression.") { Required = true });

    private readonly int _value;
    private readonly double _start;
    private readonly Term _input;
    private readonly Term _timeConstant;

    private Lag(PartReader reader)
        : base(reader)
    {
        (_value, _start, var measure) = reader.ValueLikeStart();
        _input = reader.Term("input", measure);
        _timeConstant = reader.PositiveTerm("time_constant", Measure.Time);
    }

    public override void Start(double[] values) => values[_value] = _start;

    public override void Advance(double[] values, double dt)
    {
        // A hole in a recording is passed over; it would otherwise stay in the lag for ever.
        var target = _input.Evaluate(values);
        if (!double.IsNaN(target))
        {
            values[_value] = Portable.Relax(values[_value], target, dt, _timeConstant.Evaluate(values));
        }
    }
}
