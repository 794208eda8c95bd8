using RigController.Control.Ticking;
using RigController.Model.Rigs;

namespace RigController.Control.Loops;

/// <summary>PID with the derivative taken of the filtered input, so that a new set point gives no kick.</summary>
internal sealed class PidLoop(PidSpec spec, Core core) : Loop(spec, core)
{
    // The derivative's filter time is this fraction of the derivative time, the usual compromise with noise.
    private const double DerivativeFilter = 0.125;

    private double _integral;
    private double _filtered;

    public override double RampStart => IsOn ? Setpoint : spec.Input.Evaluate(Core.Values);

    protected override void Begin()
    {
        // Starting from the output as it stands makes switching on bumpless.
        _integral = spec.Limits.Clamp(Core.Values[spec.Output.Signal.Slot]);
        _filtered = double.NaN;
        var measured = spec.Input.Evaluate(Core.Values);
        Setpoint = double.IsFinite(measured) ? measured : Target;
    }

    protected override void Follow() => Setpoint = spec.MaxRate is null ? Target : Setpoint;

    protected override double Output(double input)
    {
        if (double.IsNaN(_filtered))
        {
            _filtered = input;
            Setpoint = spec.MaxRate is null ? Target : input;
        }

        var reach = (spec.MaxRate ?? double.PositiveInfinity) * Period;
        Setpoint += Math.Clamp(Target - Setpoint, -reach, reach);

        var change = (input - _filtered) * Period / (Period + (DerivativeFilter * spec.DerivativeTime));
        _filtered += change;
        var error = Setpoint - input;
        var direct = spec.Gain * (error - (spec.DerivativeTime * change / Period));
        var growth = spec.IntegralTime > 0 ? spec.Gain * error * Period / spec.IntegralTime : 0;

        // Anti-windup: the integral grows only as far as the output can still follow it.
        var (low, high) = (spec.Limits.Low - direct, spec.Limits.High - direct);
        _integral = spec.Limits.Clamp(Math.Clamp(_integral + growth, Math.Min(low, _integral), Math.Max(high, _integral)));
        return direct + _integral;
    }
}
