using RigController.Control.Outputs;
using RigController.Control.Seams;
using RigController.Control.Sensing;
using RigController.Control.Ticking;
using RigController.Model.Expressions;

namespace RigController.Control.Safety;

/// <summary>The three ways a run ends early. Each makes every output safe in this tick; a trip also latches.</summary>
internal sealed class Guard(OutputBank outputs, Senses senses, Log log)
{
    private readonly bool[] _trippedOn = new bool[senses.Inputs.Length];

    /// <summary>The first trip since the last reset.</summary>
    public string? TripCause { get; private set; }

    public string? TripDetail { get; private set; }

    public bool IsTripped => TripCause is not null;

    /// <summary>How the run has gone so far. The first cause stands, except that a trip outranks the others.</summary>
    public Outcome Outcome { get; private set; }

    public string? Cause { get; private set; }

    public string? Detail { get; private set; }

    public void BeginRun() => (Outcome, Cause, Detail) = (Outcome.Completed, null, null);

    public void Trip(string cause, string detail, bool journal = true)
    {
        outputs.IsTripped = true;
        outputs.FreezeSafe();
        if (!IsTripped)
        {
            (TripCause, TripDetail) = (cause, detail);
            (Outcome, Cause, Detail) = log.IsInRun ? (Outcome.Tripped, cause, detail) : (Outcome, Cause, Detail);
        }

        if (journal)
        {
            log.Event(new RigEvent(EventKind.Trip, cause, detail));
        }
    }

    public void Abort(string cause, string detail) => EndEarly(Outcome.Aborted, cause, detail);

    public void Stop(string detail) => EndEarly(Outcome.Stopped, "stop", detail);

    public void Reset()
    {
        (TripCause, TripDetail, outputs.IsTripped) = (null, null, false);
        Array.Clear(_trippedOn);
    }

    /// <summary>
    /// Says that a decision rests on these inputs. If one has failed, the rig trips in its name and this is false.
    /// </summary>
    public bool Rely(Sources sources) => !senses.AnyFailed || RelyOnEach(sources.Inputs);

    private bool RelyOnEach(int[] inputs)
    {
        var sound = true;
        foreach (var number in inputs)
        {
            var input = senses.Inputs[number];
            sound &= !input.HasFailed;
            if (input.HasFailed && !_trippedOn[number])
            {
                _trippedOn[number] = true;
                Trip(input.Spec.Name, input.Status.Advice());
            }
        }

        return sound;
    }

    private void EndEarly(Outcome outcome, string cause, string detail)
    {
        outputs.FreezeSafe();
        if (log.IsInRun)
        {
            (Outcome, Cause, Detail) = Outcome == Outcome.Completed ? (outcome, cause, detail) : (Outcome, Cause, Detail);
            log.Event(new RigEvent(EventKind.Abort, cause, detail));
        }
    }
}
