using RigController.Control.Link;
using RigController.Control.Sensing;
using RigController.Control.Ticking;
using RigController.Model.Expressions;
using RigController.Model.Rigs;

namespace RigController.Control.Safety;

internal sealed class TripWhen(TripWhenSpec spec, Core core) : Interlock(spec, core)
{
    private readonly long _ticks = core.Clock.TicksIn(spec.For);
    private readonly Channel[] _blocks =
    [
        .. spec
            .Condition.Signals.Where(signal => signal.Rate > 0)
            .Select(signal => core.Senses.Channels[signal.Index])
            .Where(channel => channel.Buffer.Length > 1),
    ];

    private Persistence _held;

    public override double TimeLeft =>
        State == InterlockState.Pending ? (_ticks - _held.TicksHeld(Core.Clock.Tick)) * Core.Clock.Period : double.NaN;

    // A reading that hovers about its limit must not keep cancelling the cooling that 'finally' has begun.
    protected override bool ActsOnce { get; } =
        spec.ArmedWhen is null
        && core.Rig.Expand(spec.Condition)
            .SelectMany(expression => expression.Signals)
            .All(signal => signal.Kind is SignalKind.Input or SignalKind.Derived or SignalKind.Window);

    protected override InterlockState Judge()
    {
        var value = spec.Condition.Evaluate(Core.Values);
        var holds = value == 0 ? HoldsAtAPeak() : !double.IsNaN(value) || IsUnknowable(value);
        return _held.Reaches(holds, Core.Clock.Tick, _ticks) ? InterlockState.Tripped
            : holds ? InterlockState.Pending
            : InterlockState.Clear;
    }

    protected override void Restart() => _held = default;

    // A wave can pass a limit and return between two ticks.
    private bool HoldsAtAPeak()
    {
        var holds = false;
        foreach (var channel in _blocks)
        {
            ref var value = ref Core.Values[channel.Spec.Signal.Slot];
            var (last, lowest, highest) = (value, value, value);
            foreach (var sample in channel.Fresh)
            {
                (lowest, highest) = (sample < lowest ? sample : lowest, sample > highest ? sample : highest);
            }

            value = lowest;
            holds |= spec.Condition.Holds(Core.Values);
            value = highest;
            holds |= spec.Condition.Holds(Core.Values);
            value = last;
        }

        return holds;
    }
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

    public override double TimeLeft =>
        _deadline == Clock.Never ? double.NaN : Math.Max(0, _deadline - Core.Clock.Tick) * Core.Clock.Period;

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
