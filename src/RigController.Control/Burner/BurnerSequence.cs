using RigController.Control.Link;
using RigController.Control.Seams;
using RigController.Control.Ticking;
using RigController.Model.Expressions;
using RigController.Model.Rigs;

namespace RigController.Control.Burner;

/// <summary>
/// One burner's sequence. Its state alone decides fuel, spark and air, and the only way to an open valve leads
/// through a whole purge. An unknown proof counts as none.
/// </summary>
internal sealed class BurnerSequence(BurnerSpec spec, Core core)
{
    private readonly Clock _clock = core.Clock;
    private readonly Sources _proofs = Sources.Of(spec.Flame.Sources, spec.AirProven.Sources, spec.ConfirmedBy?.Sources);
    private readonly long _lossTicks = core.Clock.TicksIn(spec.FlameLoss);
    private readonly long _flameOutTicks = core.Clock.TicksIn(spec.FlameOutWithin);
    private Persistence _noAir;
    private Persistence _noFlame;
    private Persistence _strayFlame;
    private long _enteredTick;
    private long _fuelShutTick = -Clock.Never;

    // Ticks of proved air with no flame: unbroken before ignition, in total after it.
    private long _purged;
    private int _attempts;
    private bool _mayHoldFuel;
    private bool _isLockedOut;

    public BurnerSpec Spec => spec;

    public BurnerState State { get; private set; }

    public bool IsResting => State is BurnerState.Off or BurnerState.Lockout;

    public bool WantsFuel => State is BurnerState.Trial or BurnerState.Running;

    public bool WantsSpark => State is BurnerState.Sparking or BurnerState.Trial;

    public bool IsLighting => State is >= BurnerState.ProvingAir and <= BurnerState.Trial;

    public bool WantsLowFire => IsLighting || State == BurnerState.PostPurge;

    /// <summary>Air alone is flowing, and the flame has been seen to go out.</summary>
    public bool IsAirOnlyProved => State == BurnerState.AirOnly && _purged > 0;

    public void Light()
    {
        if (!_isLockedOut && !IsLighting && State != BurnerState.Running)
        {
            _attempts = 0;
            Enter(BurnerState.ProvingAir);
        }
    }

    public void AirOnly()
    {
        if (!_isLockedOut && State != BurnerState.AirOnly)
        {
            Enter(BurnerState.AirOnly);
        }
    }

    /// <summary>Shuts the fuel. A post-purge follows unless air has already cleared the chamber.</summary>
    public void Stop()
    {
        var next =
            _mayHoldFuel ? BurnerState.PostPurge
            : _isLockedOut ? BurnerState.Lockout
            : BurnerState.Off;
        if (next != State)
        {
            Enter(next);
        }
    }

    public void LockOut()
    {
        _isLockedOut = true;
        Stop();
    }

    public void Reset()
    {
        (_isLockedOut, _strayFlame) = (false, default);
        Stop();
    }

    public void Update()
    {
        var flame = spec.Flame.Holds(core.Values);
        if (!WantsFuel && HasFalseFlame(flame))
        {
            _mayHoldFuel = true;
            Fail("A flame is seen with the fuel shut. Check for a leaking valve or a faulty flame sensor.");
        }

        if (IsResting)
        {
            return;
        }

        core.Guard.Rely(_proofs);
        var air = spec.AirProven.Holds(core.Values);
        var airLost = _noAir.Reaches(!air, _clock.Tick, _lossTicks);
        switch (State)
        {
            case BurnerState.ProvingAir or BurnerState.AirOnly when _purged == 0 && !air && HasLasted(spec.ProveAirWithin):
                Fail("Air was not proved in time. Check the air supply and its sensor.");
                break;
            case BurnerState.ProvingAir when air:
                Enter(BurnerState.Purging);
                break;
            case >= BurnerState.Purging and <= BurnerState.Running when airLost:
            case BurnerState.AirOnly when airLost && _purged > 0:
                Fail("Air was lost. Check the air supply and its sensor.");
                break;
            case BurnerState.Purging:
                Purge(air && !flame);
                break;
            case BurnerState.Sparking when !air:
                Retry("Air failed while sparking.");
                break;
            case BurnerState.Sparking when HasLasted(spec.SparkLead):
                _mayHoldFuel = true;
                Enter(BurnerState.Trial);
                break;
            case BurnerState.Trial or BurnerState.Running:
                Supervise(flame && (spec.ConfirmedBy?.Holds(core.Values) ?? true));
                break;
            case BurnerState.PostPurge or BurnerState.AirOnly:
                Clear(air && !flame);
                break;
        }
    }

    private bool HasFalseFlame(bool flame)
    {
        // Before ignition even a flicker counts; at other times a glitch as short as a tolerated flame loss does not.
        var stray = flame && _clock.Tick - _fuelShutTick >= _flameOutTicks;
        return _strayFlame.Reaches(stray, _clock.Tick, IsResting ? _lossTicks : 0) && !_isLockedOut;
    }

    private void Purge(bool clearing)
    {
        _purged = clearing ? _purged + 1 : 0;
        if (_purged >= _clock.TicksIn(spec.Purge))
        {
            _mayHoldFuel = false;
            Enter(BurnerState.Sparking);
        }
        else if (HasLasted((3 * spec.Purge) + spec.FlameOutWithin))
        {
            Fail("Air kept dropping out, so the purge could not be completed. Check the air supply and its sensor.");
        }
    }

    private void Supervise(bool proved)
    {
        if (State == BurnerState.Running)
        {
            if (_noFlame.Reaches(!proved, _clock.Tick, _lossTicks))
            {
                Fail("The flame was lost. Check the fuel supply and the mixture.");
            }
        }
        else if (proved)
        {
            Enter(BurnerState.Running);
        }
        else if (HasLasted(spec.Trial))
        {
            Retry("No flame was proved in the trial for ignition.");
        }
    }

    private void Retry(string why)
    {
        core.Log.Warn(spec.Name, why);
        if (++_attempts < spec.Attempts)
        {
            Enter(BurnerState.Purging);
        }
        else
        {
            Fail("Ignition failed at every attempt. Check the fuel supply, the igniter and the flame sensor.");
        }
    }

    private void Clear(bool clearing)
    {
        _purged += clearing ? 1 : 0;
        _mayHoldFuel &= _purged < _clock.TicksIn(spec.PostPurge);
        if (State == BurnerState.PostPurge && _mayHoldFuel && HasLasted(spec.PostPurge + spec.ProveAirWithin))
        {
            core.Log.Warn(
                spec.Name,
                "The post-purge could not be proved: the chamber may still hold fuel. Close the supply and ventilate.");
            _mayHoldFuel = false;
        }

        if (State == BurnerState.PostPurge && !_mayHoldFuel)
        {
            Stop();
        }
    }

    private void Fail(string why)
    {
        core.Guard.Trip(spec.Name, why);
        LockOut();
    }

    private bool HasLasted(double seconds) => _clock.Tick - _enteredTick >= _clock.TicksIn(seconds);

    private void Enter(BurnerState state)
    {
        _fuelShutTick = WantsFuel ? _clock.Tick : _fuelShutTick;
        _noAir = IsResting ? default : _noAir;
        (State, _enteredTick, _purged, _noFlame) = (state, _clock.Tick, 0, default);
        var (values, signals) = (core.Values, spec.Signals);
        values[signals.Lit.Slot] = state == BurnerState.Running ? 1 : 0;
        values[signals.Purging.Slot] = state is BurnerState.Purging or BurnerState.PostPurge ? 1 : 0;
        values[signals.AirOnly.Slot] = state == BurnerState.AirOnly ? 1 : 0;
        values[signals.LockedOut.Slot] = _isLockedOut ? 1 : 0;
        core.Log.Event(new RigEvent(EventKind.State, spec.Name, state.Word()));
    }
}
