using RigController.Model.Expressions;
using RigController.Twin.Faults;
using RigController.Twin.Simulation;

namespace RigController.Twin.Rehearsal;

/// <summary>One simulation, and the cases that it answers for.</summary>
/// <param name="Tick">The tick of its first fault.</param>
/// <param name="Faults">Timed for the baseline that it forks from.</param>
/// <param name="Cases">Their places in the plan.</param>
internal sealed record Trial(long Tick, Fault[] Faults, List<int> Cases);

/// <summary>Every case of one procedure, and the fewest simulations that answer them all.</summary>
internal sealed class Plan
{
    private readonly Baseline _exact;
    private readonly Baseline _stepped;
    private readonly List<Fault> _telling = [];

    /// <param name="exact">The run at the rig's own tick, which times the cases.</param>
    /// <param name="stepped">The run that the trials fork from.</param>
    /// <param name="deciding">The signals on which something is decided.</param>
    /// <param name="faults">Those to try at each moment.</param>
    public Plan(Baseline exact, Baseline stepped, HashSet<Signal> deciding, List<Fault> faults)
    {
        (_exact, _stepped) = (exact, stepped);
        Moments = [.. exact.Moments.Select(at => (at.Moment, at.Tick, stepped.TickOf(at.Moment, at.Tick * exact.Stand.Tick)))];
        var read = deciding.Where(signal => signal.Kind == SignalKind.Input).Select(signal => signal.Index).ToHashSet();
        Dictionary<(string What, long Tick), Trial> trials = [];
        foreach (var fault in faults)
        {
            var isOnlyLogged = fault.IsOfInput && !read.Contains(fault.Index);
            _telling.AddRange(isOnlyLogged ? [] : [fault]);
            foreach (var (moment, exactTick, tick) in Moments)
            {
                var planned = NewCase(moment, Timed(fault, exactTick, exact));
                var (what, onset) = isOnlyLogged ? ("", null) : Effect(fault, tick);
                if (onset is not { } first)
                {
                    Cases.Add(planned with { Basis = isOnlyLogged ? Basis.OnlyLogged : Basis.NoEffect });
                    continue;
                }

                var isNew =
                    trials.TryAdd((what, first), new Trial(first, [Timed(Representative(fault, tick), first, stepped)], []));
                trials[(what, first)].Cases.Add(Cases.Count);
                Cases.Add(
                    planned with { Basis = isNew ? Basis.Simulated : Basis.Equivalent, Onset = first * stepped.Stand.Tick });
            }
        }

        Trials = [.. trials.Values];
    }

    public List<Case> Cases { get; } = [];

    public List<Trial> Trials { get; private set; }

    /// <summary>Each moment, with its tick in the exact run and in the one that trials fork from.</summary>
    public List<(Moment Moment, long ExactTick, long Tick)> Moments { get; }

    /// <summary>Keeps only so many trials, chosen at random. The cases of the others get no verdict.</summary>
    public void Sample(int count, Random random)
    {
        var all = Trials.ToArray();
        random.Shuffle(all);
        Trials = [.. all.Take(count)];
    }

    /// <summary>Adds cases of two faults of different things, each at a random moment.</summary>
    public void AddPairs(int count, Random random)
    {
        var canPair = Moments.Count > 0 && _telling.Exists(fault => fault.Target != _telling[0].Target);
        for (var added = 0; added < count && canPair;)
        {
            var pair = Enumerable.Range(0, 2)
                .Select(_ => (Fault: _telling[random.Next(_telling.Count)], At: Moments[random.Next(Moments.Count)]))
                .OrderBy(one => one.At.Tick)
                .ToList();
            if (pair[0].Fault.Target != pair[1].Fault.Target)
            {
                Trials.Add(
                    new Trial(pair[0].At.Tick, [.. pair.Select(one => Timed(one.Fault, one.At.Tick, _stepped))], [Cases.Count]));
                var planned = NewCase(pair[0].At.Moment, [.. pair.Select(one => Timed(one.Fault, one.At.ExactTick, _exact))]);
                Cases.Add(planned with { Onset = pair[0].At.Tick * _stepped.Stand.Tick });
                added++;
            }
        }
    }

    /// <summary>The first tick at which a case makes a difference at the rig's own tick, as a time.</summary>
    public double ExactOnset(Case one) => one.Faults is [var fault] && Level(fault, TickOf(fault), _exact) is var (levels, level)
        ? levels.FirstDeparture(TickOf(fault), level) * _exact.Stand.Tick ?? fault.At
        : one.Faults[0].At;

    private static Fault Timed(Fault fault, long tick, Baseline run) => fault with { At = tick * run.Stand.Tick };

    // The history that a fault overrides and the level it holds, if it is of an output or a switch.
    private static (Levels Levels, double Level)? Level(Fault fault, long tick, Baseline run)
    {
        var twin = run.Stand.Twin;
        if (fault.IsOfOutput)
        {
            return (run.Trace.Outputs[fault.Index], OutputBank.StuckLevel(twin.Rig, fault));
        }

        return fault.IsOfInput && twin.Rig.Inputs[fault.Index].IsSwitch && run.Trace.Inputs[fault.Index] is var levels
            ? (levels, fault.Kind == FaultKind.Stuck ? levels.At(tick) : fault.Value)
            : null;
    }

    private long TickOf(Fault fault) => (long)Math.Round(fault.At / _exact.Stand.Tick);

    private Case NewCase(Moment moment, params Fault[] faults) =>
        new(_exact.Stand.Procedure.Name, moment, faults) { UsualWarnings = _stepped.Verdict.Warnings };

    private (string What, long? Onset) Effect(Fault fault, long tick) => Level(fault, tick, _stepped) is var (levels, level)
        ? (Representative(fault, tick).Name, levels.FirstDeparture(tick, level))
        : (fault.Name, tick);

    // To the controller, a switch that is open or stuck is one that is forced.
    private Fault Representative(Fault fault, long tick) => fault.IsOfInput && Level(fault, tick, _stepped) is var (_, level)
        ? FaultCatalogue.Forced(_exact.Stand.Twin.Rig.Inputs[fault.Index], level)
        : fault;
}
