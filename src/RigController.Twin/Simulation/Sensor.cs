using RigController.Control.Seams;
using RigController.Twin.Faults;
using RigController.Twin.Files;

namespace RigController.Twin.Simulation;

/// <summary>Turns the plant's true value into what one input reads.</summary>
internal sealed class Sensor(SensorSpec spec, FormulaSheet sheet, long seed)
{
    private readonly ulong[] _needs = sheet.Behind(spec.Reads);
    private readonly Noise _noise = new(seed, spec.Input.Name);
    private FaultKind? _fault;
    private double _held;
    private double _heldSince;

    /// <summary>True while nothing reaches the controller from it.</summary>
    public bool IsSilent => _fault is FaultKind.Dropout or FaultKind.Hung;

    /// <summary>Why a sample that is NaN is so.</summary>
    public SampleStatus Trouble => _fault == FaultKind.Short ? SampleStatus.ShortToGround : SampleStatus.OpenCircuit;

    /// <summary>Begins a fault, in place of any other, or ends it.</summary>
    public void Set(Fault? fault, long sample)
    {
        _held = fault?.Kind == FaultKind.Forced ? fault.Value : Sample(sample);
        (_fault, _heldSince) = (fault?.Kind, sheet.Time);
    }

    public Reading Read(long sample)
    {
        var value = Sample(sample);
        return double.IsNaN(value) ? Reading.Invalid(Trouble) : new(value, Age: IsSilent ? sheet.Time - _heldSince : 0);
    }

    public double Sample(long sample) => _fault switch
    {
        null => Measured(sample),
        FaultKind.Open or FaultKind.Short => Broken(),
        FaultKind.Detached => Digitised(spec.Detached, sample),
        FaultKind.Loose => (Measured(sample) + spec.Detached) / 2,
        _ => _held,
    };

    // A switch's pull resistor makes a broken wire read as off; nothing tells the controller that it is broken.
    private double Broken() => spec.Input.IsSwitch ? 0 : double.NaN;

    private double Measured(long sample)
    {
        sheet.Refresh(_needs);
        var values = sheet.Values;
        return spec.OpenWhen?.Holds(values) == true ? Broken() : Digitised(spec.Value.Evaluate(values), sample);
    }

    private double Digitised(double value, long sample)
    {
        if (spec.Noise > 0)
        {
            value += spec.Noise * _noise.At(sample);
        }

        if (spec.Resolution > 0)
        {
            // A display in whole degrees counts from its own zero, not from 0 K.
            var zero = spec.Input.Signal.Unit.Offset;
            value = zero + (Math.Round((value - zero) / spec.Resolution) * spec.Resolution);
        }

        return value;
    }
}
