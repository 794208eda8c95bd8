using RigController.Hardware.Io;
using RigController.Hardware.RealTime;
using RigController.Model.Wiring;

namespace RigController.Hardware.Chips;

/// <summary>
/// A device that holds outputs. It is read back steadily. Once it has been out of touch or has lost its settings, it is
/// held safe until the tick has asked for safe too: a valve that dropped shut must never open again by itself.
/// </summary>
internal abstract class OutputDriver(string label, InputTap[] inputs, OutputSlot[] outputs, IDisposable link)
    : Driver(label, inputs, link)
{
    /// <summary>How long outputs may go unconfirmed.</summary>
    public const long Patience = 250 * MonotonicClock.Millisecond;

    private const long Never = long.MinValue;
    private const long Retry = 5 * MonotonicClock.Millisecond;
    private const long ReadBackPeriod = (long)(MonotonicClock.Second / BusChecks.ReadBackRate);

    private long _confirmedAt = Never;
    private long _readBackAt = Never;
    private bool _isSetUp;
    private bool _isSent;
    private bool _differedBefore;
    private volatile bool _isHeldSafe;
    private volatile bool _isSafe;
    private volatile bool _isAcknowledged;
    private int _failedSends;

    protected enum Finding
    {
        Agrees,
        Differs,
        Silent,
    }

    /// <summary>The sentence for <see cref="HasFailed"/>, made beforehand so that the tick need not allocate it.</summary>
    public string Fault { get; } =
        $"{label} stopped answering or lost its settings, so the state of "
        + $"{string.Join(", ", outputs.Select(slot => slot.Output.Name))} is unknown.";

    /// <summary>The tick wants something that has not been tried yet.</summary>
    public bool HasNews
    {
        get
        {
            foreach (var slot in outputs)
            {
                if (_isSetUp && !_isHeldSafe && slot.Wanted != slot.Target)
                {
                    return true;
                }
            }

            return false;
        }
    }

    /// <summary>The chip was last seen to hold every safe value.</summary>
    public bool IsSafe => _isSafe;

    public bool HasOutputs => outputs.Length > 0;

    public override bool IsReady => base.IsReady && _isSafe;

    protected OutputSlot[] Outputs => outputs;

    /// <summary>After a reset it drives its outputs and takes new values with no setting up.</summary>
    protected virtual bool WakesDriving => false;

    public bool HasFailed(long now) => HasOutputs && (_isHeldSafe || IsOverdue(now));

    /// <summary>Called by the tick. A trip may ask for safe for one tick only before a purge, which the bus could miss.</summary>
    public void EndTick(long now)
    {
        if (HasFailed(now) && AllSafe(wanted: true))
        {
            _isAcknowledged = true;
        }
    }

    public override long Serve(long now)
    {
        // A new value would hide a reset that has dropped the old one, so the old one is looked for first.
        var couldHideReset = WakesDriving && _isSent && HasNews && !AllSafe(wanted: true) && !AllSafe(wanted: false);
        if (couldHideReset && ReadBack() is not Finding.Agrees and var doubt)
        {
            Heard(false);
            return Doubt(doubt, now);
        }

        Aim(mustHold: IsOverdue(now) || (WakesDriving && _failedSends > 1));
        _isSetUp = _isSetUp || SetUp();
        if (_isSetUp && !_isSent)
        {
            _isSent = Send();
            _failedSends = _isSent ? 0 : Math.Min(_failedSends + 1, 2);
            _readBackAt = now;
        }

        if (_isSetUp && _isSent && now < Math.Min(_readBackAt, NextDue))
        {
            return Math.Min(_readBackAt, NextDue);
        }

        var finding = _isSetUp && _isSent ? ReadBack() : Finding.Silent;
        PostInputs(now, finding == Finding.Agrees);
        if (Heard(finding == Finding.Agrees))
        {
            _isSafe = AllSafe(wanted: false);
            _differedBefore = false;
            if (!_isHeldSafe)
            {
                _isAcknowledged = false;
            }

            Volatile.Write(ref _confirmedAt, now);
            _readBackAt = now + ReadBackPeriod;
            return Math.Min(_readBackAt, NextDue);
        }

        return Doubt(finding, now);
    }

    /// <summary>Brings the chip from any state to its targets, with no other value between. False until that is done.</summary>
    protected abstract bool SetUp();

    /// <summary>Writes the targets.</summary>
    protected abstract bool Send();

    protected abstract Finding ReadBack();

    /// <summary>Publishes the inputs that are due, from the last read-back if that was good.</summary>
    protected virtual void PostInputs(long now, bool isGood)
    {
    }

    private bool IsOverdue(long now) => Volatile.Read(ref _confirmedAt) is not Never and var time && now - time > Patience;

    private long Doubt(Finding finding, long now)
    {
        // One reply that differs may be noise on the bus. A second is the chip.
        if (finding == Finding.Differs && _differedBefore)
        {
            _isSetUp = false;
            Aim(mustHold: true);
        }

        _differedBefore = finding == Finding.Differs;
        _readBackAt = now;
        return now + Retry;
    }

    private void Aim(bool mustHold)
    {
        _isHeldSafe = (_isHeldSafe || mustHold) && !_isAcknowledged && !AllSafe(wanted: true);
        foreach (var slot in outputs)
        {
            var target = _isHeldSafe ? slot.Safe : slot.Wanted;
            if (target != slot.Target)
            {
                slot.Target = target;
                _isSent = false;
                _isSafe = false;
            }
        }
    }

    private bool AllSafe(bool wanted)
    {
        foreach (var slot in outputs)
        {
            if ((wanted ? slot.Wanted : slot.Target) != slot.Safe)
            {
                return false;
            }
        }

        return true;
    }
}
