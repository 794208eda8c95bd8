using RigController.Control.Seams;
using RigController.Control.Ticking;
using RigController.Model.Expressions;
using RigController.Model.Rigs;

namespace RigController.Control.Sensing;

/// <summary>A derived channel that is an expression.</summary>
internal sealed class Formula(FormulaSpec spec, Channel channel, Input[] inputs, double[] values, Clock clock, Log log) : Computation
{
    private readonly Term _term = spec.Value.Root;
    private readonly int _slot = spec.Signal.Slot;
    private SampleGrid _grid = new(spec.Rate);
    private double _logged = double.NaN;

    /// <summary>Brings the value up to date after outputs or variables have changed within the tick.</summary>
    public double Refresh()
    {
        var value = _term.Evaluate(values);
        return values[_slot] = double.IsFinite(value) ? value : double.NaN;
    }

    public override void Update()
    {
        var value = Refresh();
        if (spec.IsSwitch)
        {
            if (!value.Equals(_logged))
            {
                _logged = value;
                log.Value(EventKind.State, spec.Name, spec.Signal, value);
            }
        }
        else if (_grid.IsDue(clock))
        {
            channel.Publish(_grid.Index, RestsOnSkippedSample() ? double.NaN : value);
        }
    }

    public override void BeginRun() => _logged = double.NaN;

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
