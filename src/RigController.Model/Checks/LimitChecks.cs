using RigController.Model.Diagnostics;
using RigController.Model.Expressions;
using RigController.Model.Procedures;
using RigController.Model.Rigs;
using RigController.Model.Units;

namespace RigController.Model.Checks;

/// <summary>Sets trip limits beside their sensors' ranges, and beside what procedures aim for.</summary>
internal static class LimitChecks
{
    public static void Run(RigModel rig, Findings findings)
    {
        var rules = rig.Interlocks.OfType<TripWhenSpec>().Where(rule => !rule.WarnsOnly).ToList();
        foreach (var rule in rules)
        {
            foreach (var bound in rule.Condition.Root.Descendants().SelectMany(Bound.In))
            {
                CheckAgainstSensor(rig, rule, bound, findings);
            }
        }

        var limits = rules
            .Where(rule => rule.ArmedWhen is null)
            .SelectMany(rule =>
                Joined(rule.Condition.Root, isOr: true).SelectMany(Bound.In).Select(bound => (rule.Name, Bound: bound)))
            .Where(limit => limit.Bound.Level is ConstantTerm)
            .ToList();
        foreach (var procedure in rig.Procedures)
        {
            foreach (var (place, aim) in procedure.AllSteps.SelectMany(step => Aims(step, rig)))
            {
                foreach (
                    var (name, limit) in limits.Where(limit =>
                        limit.Bound.Signal == aim.Signal && limit.Bound.IsAbove == aim.IsAbove))
                {
                    CheckAim(procedure, place, aim, name, ((ConstantTerm)limit.Level).Value, findings);
                }
            }
        }
    }

    private static void CheckAgainstSensor(RigModel rig, TripWhenSpec rule, Bound bound, Findings findings)
    {
        if (bound is not { Signal: { Kind: SignalKind.Input } sensor, Level: ConstantTerm { Value: var level } })
        {
            return;
        }

        var range = rig.Inputs[sensor.Index].Range;
        if (bound.IsAbove ? level >= range.High : level <= range.Low)
        {
            findings.Warning(
                rule.Condition.Place,
                $"The limit of '{rule.Name}', {sensor.Format(level)}, is beyond the range of '{sensor}' ({range.Describe(sensor.Unit)}).",
                "Bring the limit inside the range, or use a sensor that reaches it.");
        }
    }

    private static void CheckAim(Procedure procedure, Place place, Bound aim, string interlock, double limit, Findings findings)
    {
        if (Reach(aim.Level, procedure) is not { } reach || (aim.IsAbove ? reach.High < limit : reach.Low > limit))
        {
            return;
        }

        var trip = $"'{interlock}' trips at {aim.Signal.Format(limit)}";
        if (aim.Level.Descendants().OfType<SignalTerm>().FirstOrDefault()?.Signal is { } parameter)
        {
            findings.Warning(
                parameter.Place,
                $"The range of '{parameter}' lets line {place.Line} take '{aim.Signal}' beyond a trip limit: {trip}.",
                $"Give it a '{(aim.IsAbove ? "max" : "min")}' inside that limit.");
        }
        else
        {
            findings.Warning(
                place,
                $"This takes '{aim.Signal}' to {aim.Signal.Format(reach.High)}, but {trip}.",
                "Keep inside the trip limit.");
        }
    }

    private static IEnumerable<(Place Place, Bound Aim)> Aims(Step step, RigModel rig) =>
        step switch
        {
            WaitUntilStep wait => Needs(wait.Condition),
            RepeatStep { Until: { } until } => Needs(until),
            RampStep ramp => SetPoint(ramp.Target, ramp.To, rig),
            SetStep set => set.Assignments.SelectMany(assignment => SetPoint(assignment.Target, assignment.Value, rig)),
            _ => [],
        };

    private static IEnumerable<(Place, Bound)> Needs(Expression condition) =>
        Joined(condition.Root, isOr: false).SelectMany(Bound.In).Select(bound => (condition.Place, bound));

    private static IEnumerable<(Place, Bound)> SetPoint(Target target, Expression? value, RigModel rig) =>
        target.Kind == TargetKind.Loop
        && value is not null
        && rig.Loops[target.Index] is PidSpec { Input.AsSignal: { } measured } loop
            ? [(value.Place, new Bound(measured, loop.Gain > 0, value.Root))]
            : [];

    /// <summary>The parts of a chain of <c>or</c>, or of <c>and</c>.</summary>
    private static IEnumerable<Term> Joined(Term term, bool isOr) =>
        term is LogicTerm logic && logic.IsOr == isOr ? logic.Parts.SelectMany(part => Joined(part, isOr)) : [term];

    /// <summary>The values a term can take, where parameters and constants alone decide them.</summary>
    private static Interval? Reach(Term term, Procedure procedure)
    {
        if (term is not BinaryTerm { Operator: Operator.Add or Operator.Subtract or Operator.Multiply } sum)
        {
            return term is ConstantTerm constant
                ? new Interval(constant.Value, constant.Value)
                : procedure.Parameters.FirstOrDefault(parameter => parameter.Signal == (term as SignalTerm)?.Signal)?.Range;
        }

        if ((Reach(sum.Left, procedure), Reach(sum.Right, procedure)) is not ({ } a, { } b))
        {
            return null;
        }

        var corners = (
            from x in (double[])[a.Low, a.High]
            from y in (double[])[b.Low, b.High]
            select new BinaryTerm(sum.Operator, new ConstantTerm(x), new ConstantTerm(y)).Evaluate([])).ToList();
        return new Interval(corners.Min(), corners.Max());
    }

    /// <summary>A comparison of a channel with a level.</summary>
    private sealed record Bound(Signal Signal, bool IsAbove, Term Level)
    {
        public static IEnumerable<Bound> In(Term term)
        {
            if (term is not BinaryTerm { Operator: >= Operator.Less and <= Operator.GreaterOrEqual } comparison)
            {
                return [];
            }

            var isGreater = comparison.Operator >= Operator.Greater;
            return comparison.Left is SignalTerm { Signal.Rate: > 0 } left
                    ? [new Bound(left.Signal, isGreater, comparison.Right)]
                : comparison.Right is SignalTerm { Signal.Rate: > 0 } right
                    ? [new Bound(right.Signal, !isGreater, comparison.Left)]
                : [];
        }
    }
}
