using RigController.Model.Diagnostics;
using RigController.Model.Expressions;
using RigController.Model.Rigs;
using RigController.Model.Units;
using RigController.Twin.Faults;
using RigController.Twin.Files;

namespace RigController.Twin.Rehearsal;

/// <summary>The single faults that a rehearsal tries.</summary>
internal static class SingleFaults
{
    /// <summary>Those with one of these names, or of a thing with one; all of them if no name is given.</summary>
    public static List<Fault> Named(TwinSpec twin, IReadOnlyList<string> names)
    {
        var all = Of(twin);
        var known = all.Select(fault => fault.Target).Concat(all.Select(fault => fault.Name)).ToList();
        return names.Except(known).FirstOrDefault() is { } unknown
            ? throw new BadInputException(
                $"A rehearsal tries no fault {Spelling.Quote(unknown)}. {Spelling.Suggest(unknown, known)}")
            : all.FindAll(fault => names.Count == 0 || names.Contains(fault.Name) || names.Contains(fault.Target));
    }

    public static List<Fault> Of(TwinSpec twin)
    {
        var rig = twin.Rig;
        var links = FaultCatalogue.Connections(rig)
            .Select(FaultCatalogue.LinksOf)
            .Where(chain => chain.Length > 0)
            .Select(chain => chain[^1]);
        var buses = links.ToHashSet();
        var catalogued = FaultCatalogue.Of(twin).Where(fault => fault.Kind switch
        {
            // The controller treats these as it does an open circuit, or as something milder than detached.
            FaultKind.Short or FaultKind.Dropout or FaultKind.Loose => false,
            FaultKind.Detached => !rig.Inputs[fault.Index].IsSwitch,

            // A stepper moves only on the controller's pulses.
            FaultKind.StuckOn => rig.Outputs[fault.Index].Mode != OutputMode.Drive,
            FaultKind.Hung => buses.Contains(fault.Target),
            _ => true,
        });
        var forced = twin.Sensors.SelectMany(
            sensor => WrongReadings(rig, sensor).Select(value => FaultCatalogue.Forced(sensor.Input, value)));
        var all = catalogued.Concat(forced).DistinctBy(fault => fault.Name);
        return [.. all.OrderBy(fault => fault.IsOfInput ? fault.Index : int.MaxValue)];
    }

    // Just past each limit that an interlock sets on it, and believable extremes in the directions that none guards.
    private static IEnumerable<double> WrongReadings(RigModel rig, SensorSpec sensor)
    {
        var input = sensor.Input;
        if (input.IsSwitch)
        {
            return [0, 1];
        }

        var limits = rig.Interlocks.SelectMany(interlock => LimitsOf(interlock, input.Signal)).ToList();
        var span = input.Range.High - input.Range.Low;
        var values = limits.Select(limit => limit.Value + ((limit.IsUpper ? 0.02 : -0.02) * Size(limit.Value))).ToList();
        if (double.IsFinite(span) && !limits.Exists(limit => limit.IsUpper))
        {
            values.Add(input.Range.High - (0.02 * span));
        }

        if (double.IsFinite(span) && !limits.Exists(limit => !limit.IsUpper) && sensor.Detached > input.Range.Low + (0.1 * span))
        {
            values.Add(input.Range.Low + (0.02 * span));
        }

        var unit = input.Signal.Unit;
        return values.Select(value => unit.ToSi(Rounded(unit.FromSi(input.Range.Clamp(value)))));

        double Size(double limit) => limit != 0 ? Math.Abs(limit) : double.IsFinite(span) ? span : input.Signal.Unit.Scale;
    }

    private static double Rounded(double value) => Numbers.TryParse(Numbers.Format(value, 4), out var near) ? near : value;

    private static IEnumerable<(double Value, bool IsUpper)> LimitsOf(InterlockSpec interlock, Signal input) =>
        from term in interlock.Watched.SelectMany(watched => watched.Root.Descendants()).OfType<BinaryTerm>()
        where term.Operator is Operator.Less or Operator.LessOrEqual or Operator.Greater or Operator.GreaterOrEqual
        let limit = (term.Left as ConstantTerm ?? term.Right as ConstantTerm)?.Value
        where limit is not null && (IsJust(term.Left, input) || IsJust(term.Right, input))
        let holdsAbove = term.Operator is Operator.Greater or Operator.GreaterOrEqual == term.Right is ConstantTerm
        select (limit.Value, holdsAbove != interlock is OnlyWhileSpec);

    // The input itself, or the highest or lowest of a group that it is in.
    private static bool IsJust(Term term, Signal input) => term switch
    {
        SignalTerm read => read.Signal == input,
        FunctionTerm { Function: Function.Max or Function.Min or Function.Abs or Function.Fallback } =>
            term.Parts.Any(part => IsJust(part, input)),
        _ => false,
    };
}
