using RigController.Control.Link;
using RigController.Control.Seams;
using RigController.Control.Ticking;
using RigController.Model.Expressions;
using RigController.Model.Rigs;

namespace RigController.Control.Safety;

/// <summary>One rule, checked before the procedure runs and again before its commands reach the pins.</summary>
internal abstract class Interlock(InterlockSpec spec, Core core)
{
    private const string Unknowable = "The interlock's condition has no value (such as 0 / 0), so it is taken to be unsafe.";

    private readonly Sources _watched = Sources.Of(spec.Watched.Select(expression => expression.Sources));
    private readonly long _quietTicks = core.Clock.TicksIn(1);
    private long _loggedTick = -Clock.Never;
    private bool _isUnknowable;

    public InterlockSpec Spec { get; } = spec;

    public InterlockState State { get; private set; }

    /// <summary>Seconds until it acts if nothing changes, or NaN if no time is running.</summary>
    public virtual double TimeLeft => double.NaN;

    protected Core Core { get; } = core;

    /// <summary>Whether it must act each time it is broken, not only when it begins to be.</summary>
    protected virtual bool ActsEveryTime => false;

    /// <summary>Whether one trip stands for all its later ones, until a reset.</summary>
    protected virtual bool ActsOnce => false;

    public static Interlock Create(InterlockSpec spec, Core core) => spec switch
    {
        TripWhenSpec rule => new TripWhen(rule, core),
        OnlyWhileSpec rule => new OnlyWhile(rule, core),
        _ => new Expect((ExpectSpec)spec, core),
    };

    public void Check()
    {
        if (Spec.ArmedWhen is { } gate && !IsArmed(gate))
        {
            State = InterlockState.Disarmed;
            Restart();
            return;
        }

        Rely(_watched);
        _isUnknowable = false;
        var verdict = Judge();
        if (verdict != InterlockState.Tripped)
        {
            State = verdict;
        }
        else if (State is not (InterlockState.Tripped or InterlockState.Warning) || (ActsEveryTime && !Spec.WarnsOnly))
        {
            Act();
        }
    }

    public void Reset()
    {
        (State, _loggedTick) = (InterlockState.Clear, -Clock.Never);
        Restart();
    }

    /// <summary>Clear, pending, or tripped if the rule is broken.</summary>
    protected abstract InterlockState Judge();

    protected virtual void Restart()
    {
    }

    /// <summary>True for an unknown value that no failed input or unfilled window accounts for.</summary>
    protected bool IsUnknowable(double value) => _isUnknowable = double.IsNaN(value) && !Core.Senses.Explains(_watched);

    // An unknown gate leaves the interlock armed.
    private bool IsArmed(Expression gate)
    {
        Rely(gate.Sources);
        return gate.Evaluate(Core.Values) != 0;
    }

    private void Rely(Sources sources)
    {
        if (!Spec.WarnsOnly)
        {
            Core.Guard.Rely(sources);
        }
    }

    private void Act()
    {
        // A value that hovers at its limit would otherwise fill the journal. A trip that moves an output is always in it.
        var hasActed = _loggedTick >= 0;
        var journal = Core.Clock.Tick - _loggedTick >= _quietTicks;
        _loggedTick = Core.Clock.Tick;
        var message = _isUnknowable ? Unknowable : Spec.Message;
        State = Spec.WarnsOnly ? InterlockState.Warning : InterlockState.Tripped;
        if (!Spec.WarnsOnly && !(hasActed && ActsOnce))
        {
            Core.Guard.Trip(Spec.Name, message, journal || !Core.Outputs.AreAllSafe);
        }
        else if (Spec.WarnsOnly && journal)
        {
            Core.Log.Event(new RigEvent(EventKind.Warning, Spec.Name, message));
        }
    }
}
