using RigController.Control.Seams;
using RigController.Model.Procedures;
using RigController.Model.Rigs;
using RigController.Twin.Simulation;

namespace RigController.Twin.Rehearsal;

/// <summary>A point in a procedure at which faults are injected.</summary>
/// <param name="Step">The step; null for the purge after the last one.</param>
/// <param name="Phase">What a burner is doing meanwhile, if it has just begun to; otherwise empty.</param>
/// <param name="IsInside">Half-way through, rather than at the start.</param>
internal sealed record Moment(Step? Step, string Phase, bool IsInside)
{
    public string Title => (Step?.Title ?? "the end of the run") + (Phase.Length > 0 ? $" ({Phase})" : "");

    public (int Step, string Phase, bool IsInside) Key => (Step?.Id ?? -1, Phase, IsInside);
}

/// <summary>A run with no fault: where its steps fall, and what its outputs and switches do.</summary>
internal sealed class Baseline : Witness
{
    // Events carry their step's own title, not a copy, so the reference tells two steps with the same words apart.
    private readonly Dictionary<string, Step> _byTitle = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<(int Step, string Phase, bool IsInside)> _seen = [];
    private readonly List<Step> _begun = [];
    private readonly RigModel _rig;
    private string _phase = "";

    public Baseline(Stand stand, CancellationToken cancellation)
    {
        (Stand, _rig, Trace) = (stand, stand.Twin.Rig, new Trace(stand.Twin.Rig));
        foreach (var step in stand.Procedure.WithCallees().SelectMany(procedure => procedure.AllSteps))
        {
            _byTitle.TryAdd(step.Title, step);
        }

        var run = stand.Begin(Trace.Around);
        run.Engine.Monitor = this;
        Follow(run, cancellation);
        (Ticks, Verdict) = (run.Engine.Ticks, Judge(run));
    }

    public Stand Stand { get; }

    public Trace Trace { get; }

    public long Ticks { get; }

    public double Duration => Ticks * Stand.Tick;

    public Verdict Verdict { get; }

    /// <summary>The start and the middle of each step, the first time it runs, in order.</summary>
    public List<(Moment Moment, long Tick)> Moments { get; } = [];

    /// <summary>Whether it goes through the same steps, to the same end, in about the same time as another.</summary>
    public bool Resembles(Baseline other) =>
        Verdict.Outcome == other.Verdict.Outcome
        && Verdict.Hazards.Count == other.Verdict.Hazards.Count
        && Starts().SetEquals(other.Starts())
        && Math.Abs(Duration - other.Duration) <= (0.03 * other.Duration) + (Moments.Count * Stand.Tick);

    /// <summary>The tick at which this run passes a moment of another.</summary>
    public long TickOf(Moment moment, double timeInOther) =>
        Moments.Find(own => own.Moment.Key == moment.Key) is { Moment: not null } found
            ? found.Tick
            : Math.Min((long)(timeInOther / Stand.Tick), Ticks - 1);

    public override void Event(in RigEvent happening)
    {
        base.Event(happening);
        var name = happening.Name;
        if (happening.Kind == EventKind.Step && _byTitle.TryGetValue(happening.Text!, out var step))
        {
            _begun.Add(step);
        }
        else if (happening.Kind == EventKind.State && _rig.Burners.Any(burner => burner.Name == name))
        {
            _phase = $"{name}: {happening.Text}";
        }
    }

    private HashSet<int> Starts() => [.. _seen.Where(key => key is (_, "", false)).Select(key => key.Step)];

    // Cuts the run into stretches in which no step begins or ends and no burner changes state.
    private void Follow(SimulatedRun run, CancellationToken cancellation)
    {
        var (inside, since, shown) = ((Moment?)null, 0L, int.MinValue);
        while (!run.IsOver)
        {
            cancellation.ThrowIfCancellationRequested();
            var tick = run.Engine.Ticks;
            run.Tick();
            var step = run.Engine.RunStatus.Step;
            if (step == shown && _begun.Count == 0 && _phase.Length == 0 && !run.IsOver)
            {
                continue;
            }

            if (inside is not null && tick - since > 1)
            {
                Note(inside, (since + tick) / 2);
            }

            // A timeline or a parallel step stays on show while the steps within it come and go.
            var current = step < 0 ? null : _rig.Steps[step];
            var latest = _begun.LastOrDefault() ?? current;
            _begun.ForEach(begun => Note(new Moment(begun, "", IsInside: false), tick));
            if (_phase.Length > 0)
            {
                Note(new Moment(current, _phase, IsInside: false), tick);
            }

            var isWithin =
                current is not null && !ReferenceEquals(latest, current) && _seen.Contains((current.Id, _phase, true));
            (inside, since, shown) = (new Moment(isWithin ? latest : current, _phase, IsInside: true), tick, step);
            _begun.Clear();
            _phase = "";
        }
    }

    private void Note(Moment moment, long tick)
    {
        if (_seen.Add(moment.Key))
        {
            Moments.Add((moment, tick));
        }
    }
}
