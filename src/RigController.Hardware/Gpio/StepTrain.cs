using RigController.Hardware.RealTime;
using RigController.Model.Rigs;
using RigController.Model.Wiring;

namespace RigController.Hardware.Gpio;

/// <summary>
/// Turns a drive's speed into step and direction pulses. The tick says how far to be; another thread spreads the steps
/// out in time. Both count whole steps, so the motor ends exactly where the engine believes it is.
/// </summary>
internal sealed class StepTrain(OutputSpec drive, double tick, IOutputLine step, IOutputLine direction)
{
    /// <summary>How long a pulse, and the settling of the direction, lasts at least. Common drivers need up to 5 µs.</summary>
    public const long PulseWidth = 10_000;

    /// <summary>Steps come this much faster than commanded, so that a late thread catches up.</summary>
    private const double Haste = 1.25;

    /// <summary>Seconds of travel that may be owed. Beyond that, they are dropped rather than made after a stop.</summary>
    private const double MostOwed = 0.05;

    private double _position;
    private double _rate;
    private double _paceRate = 1;
    private double _mostOwedSteps;
    private long _wanted;
    private long _made;
    private long _lastDue;
    private bool _isForward = drive.Connection.Reversed;
    private bool _isPulsing;
    private int _hasLostSteps;
    private volatile bool _hasFailed;

    public string LossWords { get; } =
        $"The step pulses of {drive.Name} fell behind, so its position is not known. Home it again.";

    /// <summary>Whether steps have been dropped since it was last asked, so that the position is no longer known.</summary>
    public bool TakeLoss() => Interlocked.Exchange(ref _hasLostSteps, 0) != 0 || _hasFailed;

    /// <summary>No more pulses will be made.</summary>
    public void Fail() => _hasFailed = true;

    public void SetSpeed(double speed) =>
        _rate = Math.Clamp(speed / drive.StepSize, -Header.MostStepsPerSecond, Header.MostStepsPerSecond);

    /// <summary>Adds one tick's travel. From the tick's thread.</summary>
    public void Advance()
    {
        if (_rate == 0)
        {
            return;
        }

        // While steps are owed the pace does not fall, or those owed from a fast move would trickle out at its last, slow rate.
        var isOwing = Math.Abs(_wanted - Volatile.Read(ref _made)) > 1;
        Volatile.Write(ref _paceRate, Math.Max(Math.Abs(_rate), isOwing ? _paceRate : 1 / tick));
        Volatile.Write(ref _mostOwedSteps, 2 + (_paceRate * (MostOwed + tick)));
        _position += _rate * tick;
        Volatile.Write(ref _wanted, (long)Math.Round(_position));
    }

    /// <summary>Changes at most one pin, and says when to be called again. From the pulsing thread.</summary>
    public long Pulse(long now)
    {
        var spacing = (long)(MonotonicClock.Second / (Volatile.Read(ref _paceRate) * Haste));
        if (_isPulsing)
        {
            _isPulsing = false;
            step.Write(drive.Connection.ActiveLow);
            return Math.Max(now + PulseWidth, _lastDue + spacing);
        }

        var owed = Volatile.Read(ref _wanted) - _made;
        if (Math.Abs(owed) > Volatile.Read(ref _mostOwedSteps))
        {
            Volatile.Write(ref _made, _made + owed);
            Volatile.Write(ref _hasLostSteps, 1);
            owed = 0;
        }

        if (owed == 0)
        {
            return now + (MonotonicClock.Millisecond / 2);
        }

        if (_isForward != (owed > 0))
        {
            _isForward = owed > 0;
            direction.Write(_isForward != drive.Connection.Reversed);
            return now + PulseWidth;
        }

        // Waking a little late must not lengthen every period; waking very late must not bring a burst.
        _lastDue = Math.Max(Math.Min(_lastDue + spacing, now), now - (spacing / 4));
        _isPulsing = true;
        step.Write(!drive.Connection.ActiveLow);
        Volatile.Write(ref _made, _made + Math.Sign(owed));
        return now + PulseWidth;
    }

    /// <summary>Ends a pulse that has begun.</summary>
    public void Rest() => step.Write(drive.Connection.ActiveLow);
}
