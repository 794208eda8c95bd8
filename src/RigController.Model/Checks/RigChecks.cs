using RigController.Model.Diagnostics;
using RigController.Model.Expressions;
using RigController.Model.Procedures;
using RigController.Model.Rigs;
using RigController.Model.Units;

namespace RigController.Model.Checks;

/// <summary>Warns of what is allowed but unwise. It reads the files only, so it expects a rig without errors.</summary>
internal static class RigChecks
{
    public static void Run(RigModel rig, Findings findings)
    {
        CheckTimeouts(rig, findings);
        CheckHeaters(rig, findings);
        CheckBurners(rig, findings);
        LimitChecks.Run(rig, findings);
        PathChecks.Run(rig, findings);
    }

    private static void CheckTimeouts(RigModel rig, Findings findings)
    {
        var endless = rig.Steps.Where(step =>
            step
                is WaitUntilStep { Timeout: null }
                    or RepeatStep { Until: not null, Timeout: null }
                    or TimelineStep { Anchor: not null, Timeout: null });
        foreach (var step in endless)
        {
            findings.Warning(step.Place, $"This '{step.Kind}' has no time-out, so it could wait for ever.", "Add 'timeout'.");
        }
    }

    private static void CheckHeaters(RigModel rig, Findings findings)
    {
        var tripping = rig.Interlocks.Where(interlock => !interlock.WarnsOnly).ToList();
        var hasCeiling = tripping
            .OfType<TripWhenSpec>()
            .SelectMany(rule => rig.Expand(rule.Condition))
            .SelectMany(expression => expression.Root.Descendants().OfType<BinaryTerm>().Where(term => term.IsComparison))
            .Select(term => term.Operator is Operator.Less or Operator.LessOrEqual ? term.Right : term.Left)
            .Any(high =>
                high.Descendants()
                    .Any(term => term is SignalTerm { Signal: { Rate: > 0 } s } && s.Measure.Dimension == Dimension.Temperature)
            );
        var watched = tripping
            .OfType<ExpectSpec>()
            .Where(rule => rule.Change > 0)
            .SelectMany(rule => rig.Expand(rule.While))
            .SelectMany(expression => expression.Signals)
            .ToHashSet();
        foreach (var heater in rig.Outputs.Where(output => output.Kind == OutputKind.Heater))
        {
            if (!hasCeiling)
            {
                findings.Warning(
                    heater.Signal.Place,
                    $"Heater '{heater.Name}' has no over-temperature trip.",
                    "Add an interlock like {trip_when: plate > 400 degC}.");
            }

            if (!watched.Contains(heater.Signal) && !rig.Loops.Any(loop => loop.Output == heater && watched.Contains(loop.On)))
            {
                findings.Warning(
                    heater.Signal.Place,
                    $"Heater '{heater.Name}' has no rise check, so a sensor that has fallen off would go unnoticed.",
                    $"Add an interlock like {{expect: plate, rises: 2 K, within: 10 s, while: {heater.Name}}}.");
            }
        }
    }

    private static void CheckBurners(RigModel rig, Findings findings)
    {
        foreach (var burner in rig.Burners.Where(burner => rig.Heartbeat?.Cuts.Intersect(burner.Fuel).Any() != true))
        {
            findings.Warning(
                burner.Place,
                $"No heartbeat cuts the fuel of burner '{burner.Name}', so a dead controller would leave it open.",
                $"Add a 'heartbeat' whose 'cuts' lists {burner.Fuel[0].Name}.");
        }
    }
}
