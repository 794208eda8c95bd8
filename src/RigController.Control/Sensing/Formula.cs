using RigController.Control.Seams;
using RigController.Control.Ticking;
using RigController.Model.Expressions;
using RigController.Model.Rigs;

namespace RigController.Control.Sensing;

/// <summary>A derived channel that is an expression.</summary>
internal sealed class Formula(FormulaSpec spec, Channel channel, Input[] inputs, double[] values, Clock clock, Log log)
    : Computation
{
    private readonly Term _term = spec.Value.Root;
    private readonly int _slot = spec.Signal.Slot;

    // What rests on samples that are not journaled changes only at its own rate, so the journal holds all that decisions saw.
    private readonly bool _isHeld = spec.Value.Sources.Inputs.Any(input => inputs[input].Spec.CapturesOnly) && !spec.IsSwitch;
    private SampleGrid _grid = new(spec.Rate);
    private double _logged = double.NaN;

    /// <summary>Brings the value up to date after outputs or variables have changed within the tick.</summary>
    public void Refresh()
    {
        if (!_isHeld)
        {
            Evaluate();
        }
    }

    public override void Update()
    {
        var isDue = !spec.IsSwitch && _grid.IsDue(clock);
        if (_isHeld && !isDue && !double.IsNaN(values[_slot]))
        {
            return;
        }

        var value = Evaluate();
        if (spec.IsSwitch)
        {
            if (!value.Equals(_logged))
            {
                _logged = value;
                log.Value(EventKind.State, spec.Name, spec.Signal, value);
            }
        }
        else if (isDue)
        {
            channel.Publish(_grid.Index, RestsOnSkippedSample() ? double.NaN : value);
        }
    }

    public override void BeginRun() => _logged = double.NaN;

    private double Evaluate()
    {
        var value = _term.Evaluate(values);
        return values[_slot] = double.IsFinite(value) ? value : double.NaN;
    }

    private bool RestsOnSkippedSample()
    {
        foreach (var input in spec.Value.Sources.Inputs)
        {
            if (inputs[input].Status != SampleStatus.Valid)
            {
                return true;
            }
        }

        return false;
    }
}
