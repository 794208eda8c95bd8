using RigController.Control.Link;
using RigController.Control.Ticking;
using RigController.Model.Rigs;

namespace RigController.Control.Safety;

internal sealed class TripWhen(TripWhenSpec spec, Core core) : Interlock(spec, core)
{
    private readonly long _ticks = core.Clock.TicksIn(spec.For);
    private Persistence _held;

    public override double TimeLeft =>
        State == InterlockState.Pending ? (_ticks - _held.TicksHeld(Core.Clock.Tick)) * Core.Clock.Period : double.NaN;

    protected override InterlockState Judge()
    {
        var value = spec.Condition.Evaluate(Core.Values);
        var holds = value != 0 && (!double.IsNaN(value) || IsUnknowable(value));
        return _held.Reaches(holds, Core.Clock.Tick, _ticks) ? InterlockState.Tripped : holds ? InterlockState.Pending : InterlockState.Clear;
    }

    protected override void Restart() => _held = default;
}

internal sealed class OnlyWhile(OnlyWhileSpec spec, Core core) : Interlock(spec, core)
{
    private readonly int[] _slots = [.. spec.Outputs.Select(output => output.Signal.Slot)];

    protected override bool ActsEveryTime => true;

    protected override InterlockState Judge()
    {
        foreach (var slot in _slots)
        {
            if (Core.Values[slot] != 0)
            {
                return spec.Condition.Holds(Core.Values) ? InterlockState.Clear : InterlockState.Tripped;
            }
        }

        return InterlockState.Clear;
    }
}

internal sealed class Expect(ExpectSpec spec, Core core) : Interlock(spec, core)
{
    private readonly long _ticks = core.Clock.TicksIn(spec.Within);
    private long _deadline = Clock.Never;
    private double _start;

    public override double TimeLeft => _deadline == Clock.Never ? double.NaN : Math.Max(0, _deadline - Core.Clock.Tick) * Core.Clock.Period;

    protected override InterlockState Judge()
    {
        var expected = spec.While.Evaluate(Core.Values);
        if (expected == 0 || (double.IsNaN(expected) && !IsUnknowable(expected)))
        {
            Restart();
            return InterlockState.Clear;
        }

        var value = spec.Value.Evaluate(Core.Values);
        var moved = spec.Change > 0 ? value - _start >= spec.Change : value - _start <= spec.Change;
        if (_deadline == Clock.Never || moved)
        {
            (_start, _deadline) = (value, Core.Clock.Tick + _ticks);
        }

        _start = double.IsNaN(_start) ? value : _start;
        return Core.Clock.Tick >= _deadline ? InterlockState.Tripped : InterlockState.Clear;
    }

    protected override void Restart() => _deadline = Clock.Never;
}
