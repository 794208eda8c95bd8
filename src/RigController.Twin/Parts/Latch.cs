using RigController.Model.Expressions;
using RigController.Model.Units;

namespace RigController.Twin.Parts;

/// <summary>A switch with a memory.</summary>
internal sealed class Latch(PartReader reader) : Part(reader)
{
    public static readonly PartKind Kind = new(
        "latch",
        "A switch that stays on: a hard-wired cut-out, a released catch. Gives NAME.set, and NAME.age, the time since it set.",
        reader => [new Latch(reader)],
        new("set_when", "What turns it on.") { Required = true },
        new("after", "How long that must hold first. Default: not at all."),
        new("reset_when", "What turns it off again; this wins. Default: nothing."));

    private readonly int _set = reader.Value("set", Measure.Switch);
    private readonly int _age = reader.Value("age", Measure.Time);
    private readonly Term _setWhen = reader.Term("set_when", Measure.Switch);
    private readonly Term _resetWhen = reader.Term("reset_when", Measure.Switch);
    private readonly double _after = reader.Fields.Duration("after") ?? 0;
    private double _held;

    public override void Start(double[] values) => (values[_set], values[_age]) = (0, 0);

    public override void Advance(double[] values, double dt)
    {
        var isReset = _resetWhen.Evaluate(values) > 0;
        _held = !isReset && (values[_set] > 0 || _setWhen.Evaluate(values) > 0) ? _held + dt : 0;
        var isSet = _held > 0 && _held >= _after - 1e-9;
        (values[_set], values[_age]) = isSet ? (1, Math.Max(0, _held - _after)) : (0, 0);
    }
}
