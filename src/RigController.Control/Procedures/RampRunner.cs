using RigController.Control.Loops;
using RigController.Model.Procedures;
using RigController.Model.Units;

namespace RigController.Control.Procedures;

internal sealed class RampRunner(RampStep step, Stage stage) : Runner(step, stage)
{
    // Each change of an output is journaled, so a ramp moves one in steps: about as many as a 12-bit converter has.
    private const double ShortestStride = 0.02;
    private const int MostStrides = 4000;

    private readonly Loop? _loop = step.Target.Kind == TargetKind.Loop ? stage.Machinery.Loops[step.Target.Index] : null;
    private double _from;
    private double _to;
    private long _ticks;
    private long _stride;

    protected override Progress Prepare()
    {
        var progress = Stage.Need(step.To, step.Target.Range, out _to);
        progress = progress == Progress.Done ? FindStart() : progress;
        if (progress == Progress.Done && step.Rate is { } rate)
        {
            progress = Stage.Need(rate, new Interval(double.Epsilon, double.MaxValue), out var perSecond);
            _ticks = Stage.Core.Clock.TicksIn(Math.Abs(_to - _from) / perSecond);
        }
        else if (progress == Progress.Done)
        {
            progress = Stage.NeedTicks(step.Over, 0, out _ticks);
        }

        _stride =
            step.Target.Kind == TargetKind.Output ? Math.Max(Stage.Core.Clock.TicksIn(ShortestStride), _ticks / MostStrides) : 1;
        return progress;
    }

    protected override Progress Continue()
    {
        if (WasMadeSafe)
        {
            return Progress.Done;
        }

        var arrived = Elapsed >= _ticks;
        var ends = arrived || Stage.Skips(Step);
        if (ends || Elapsed % _stride == 0)
        {
            Apply(arrived ? _to : _from + ((_to - _from) * Elapsed / _ticks), journal: ends || Elapsed == 0);
        }

        return ends ? Progress.Done : Stage.Show(Step, Elapsed, _ticks, Allowance.Pause | Allowance.Skip);
    }

    private Progress FindStart()
    {
        if (step.From is { } from)
        {
            return Stage.Need(from, step.Target.Range, out _from);
        }

        _from = step.Target.Range.Clamp(_loop?.RampStart ?? Values[step.Target.Signal.Slot]);
        return double.IsFinite(_from) ? Progress.Done
            : _loop is not null ? Stage.Need(_loop.Spec.Input, out _from)
            : Stage.Abort(step.Target.Name, "The ramp has no value to start from. Give it a 'from'.");
    }

    private void Apply(double value, bool journal)
    {
        if (_loop is not null)
        {
            _loop.Aim(value, journal);
        }
        else if (step.Target.Kind == TargetKind.Output)
        {
            Stage.Core.Outputs.Command(Stage.Core.Rig.Outputs[step.Target.Index], value);
        }
        else if (journal)
        {
            Stage.SetVariable(step.Target.Signal, value);
        }
        else
        {
            Values[step.Target.Signal.Slot] = value;
        }
    }
}
