using RigController.Model.Expressions;
using RigController.Model.Procedures;
using RigController.Model.Rigs;
using RigController.Model.Units;
using RigController.Model.Yaml;

namespace RigController.Model.Loading;

/// <summary>Reads the steps that make the rig do something.</summary>
internal static class DrivingSteps
{
    public static Step Set(StepDraft step, IReadOnlyList<(Scalar Key, Node Value)> entries)
    {
        var assignments = step.Targets.Assignments(entries, step.Fields);
        foreach (var move in assignments.Where(assignment => PositionOf(step, assignment) is { Drive: null, Prompt: not null }))
        {
            step.Fields.Findings.Error(
                move.Place,
                $"'{move.Target.Name}' is moved there by hand, which takes time.",
                "Use a 'move' step.");
        }

        return new SetStep(assignments) { Title = $"set {Describe(assignments)}" };
    }

    public static Step? Ramp(StepDraft step)
    {
        var fields = step.Fields;
        if (fields.Has("over") == fields.Has("rate"))
        {
            fields.Error("ramp", "A ramp needs either 'over' or 'rate'.", "Give one of them.");
        }

        if (fields.Scalar("ramp") is not { } name || step.Targets.Find(name) is not { } target)
        {
            return null;
        }

        if (target.Signal.Measure.IsSwitch || target.Kind == TargetKind.Axis)
        {
            fields.Error(
                "ramp",
                $"'{target.Name}' cannot be ramped.",
                "Ramp an analogue output, a loop or a variable; use 'set' or 'move' for this.");
            return null;
        }

        var from = step.Targets.Value(target.Signal, target.Range, fields["from"], fields);
        var to = step.Targets.Value(target.Signal, target.Range, fields["to"], fields);
        var rate = step.Expression("rate", target.Signal.Measure.Dimension / Dimension.Time);
        if (rate?.ConstantValue <= 0)
        {
            fields.Error("rate", "A ramp's rate must be above zero.", "Leave the sign out: 'to' gives the direction.");
        }

        return to is null
            ? null
            : new RampStep(target, from, to, step.Duration("over"), rate) { Title = $"ramp {target.Name} to {to}" };
    }

    public static Step Burner(StepDraft step, BurnerRequest request)
    {
        var burners = step.Targets.Rig.Burners;
        var chosen = step.Targets.Indexes(step.Fields, "burner", burners.Select(burner => burner.Name));
        return new BurnerStep(chosen, request)
        {
            Title = $"{step.Fields.Lead.Replace('_', ' ')} {string.Join(", ", chosen.Select(i => burners[i].Name))}",
        };
    }

    public static Step Move(StepDraft step)
    {
        var fields = step.Fields;
        var moves = step.Targets.Assignments(fields.Pairs("move"), fields);
        foreach (var other in moves.Where(move => move.Target.Kind is not (TargetKind.Actuator or TargetKind.Axis)))
        {
            fields.Findings.Error(
                other.Place,
                $"'{other.Target.Name}' is neither an actuator nor an axis.",
                "Use 'set' for it.");
        }

        foreach (var move in moves.Where(move => fields.Has("by_hand") && PositionOf(step, move) is { Prompt: null }))
        {
            fields.Error(
                "by_hand",
                $"Position '{move.Value}' of '{move.Target.Name}' has no prompt.",
                "Give it a 'prompt' in rig.yaml.");
        }

        AxisReader.RefuseTurns(fields, "speed");
        var axis = moves.Find(move => move.Target.Kind == TargetKind.Axis);
        var speed = step.Expression("speed", (axis?.Target.Signal.Measure.Dimension ?? Dimension.Length) / Dimension.Time);
        return new MoveStep(moves, speed, step.Condition("by_hand"))
        {
            Title = $"move {Describe(moves)}",
            Prompts = [.. moves.Select(move => PositionOf(step, move)?.Prompt is { } text ? Ask(text) : null)],
        };

        PromptStep Ask(string text) =>
            (PromptStep)
                step.Reader.Register(
                    new PromptStep(new Template(text), null, null, null),
                    "prompt",
                    fields.Place,
                    text,
                    Allowance.None);
    }

    public static Step Home(StepDraft step)
    {
        var axes = step.Targets.Rig.Axes;
        var chosen = step.Targets.Indexes(step.Fields, "axis", axes.Select(axis => axis.Name));
        return new HomeStep(chosen) { Title = $"home {string.Join(", ", chosen.Select(i => axes[i].Name))}" };
    }

    public static Step? Tune(StepDraft step)
    {
        var loops = step.Targets.Rig.Loops;
        if (
            step.Fields.Scalar("tune") is null
            || step.Targets.Indexes(step.Fields, "loop", loops.Select(loop => loop.Name)) is not [var index])
        {
            return null;
        }

        if (loops[index] is not PidSpec loop)
        {
            step.Fields.Error("tune", $"'{loops[index].Name}' is a ratio loop, which has no gains.", "Name a PID loop.");
            return null;
        }

        var (around, band) = (
            step.Expression("around", loop.Input.Measure),
            step.Expression("band", loop.Input.Measure.Difference));
        var (cycles, timeout) = (step.Fields.Integer("cycles", 1, 100) ?? 4, step.Duration("timeout"));
        return around is null || band is null || timeout is null
            ? null
            : new TuneStep(index, loop, around, band, cycles, timeout)
            {
                Title = $"tune {loop.Name} around {around}",
                Sources = Sources.Of(loop.Input.Sources),
            };
    }

    private static PositionSpec? PositionOf(StepDraft step, Assignment move) =>
        move.Target.Kind == TargetKind.Actuator
            ? step.Targets.Rig.Actuators[move.Target.Index].Positions[(int)move.Value!.ConstantValue!]
            : null;

    private static string Describe(IEnumerable<Assignment> assignments) =>
        string.Join(", ", assignments.Select(assignment => $"{assignment.Target.Name} {assignment.Value?.Text ?? "off"}"));
}
