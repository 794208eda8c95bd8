using RigController.Model.Diagnostics;
using RigController.Model.Procedures;
using RigController.Model.Rigs;

namespace RigController.Model.Loading;

/// <summary>Finds parallel branches that would fight over one thing.</summary>
internal static class BranchConflicts
{
    public static void Check(IReadOnlyList<IReadOnlyList<Step>> branches, RigModel rig, Findings findings)
    {
        Dictionary<string, Place> taken = [];
        foreach (var branch in branches)
        {
            HashSet<string> called = [];
            var driven = branch
                .SelectMany(step => step.Descendants())
                .SelectMany(step => Driven(step, rig, called).Select(name => (Name: name, step.Place)))
                .DistinctBy(use => use.Name);
            foreach (var (name, place) in driven.Where(use => !taken.TryAdd(use.Name, use.Place)))
            {
                findings.Error(
                    place,
                    $"Two parallel branches drive {name}; the other is on line {taken[name].Line}.",
                    "Leave it to one branch.");
            }
        }
    }

    private static IEnumerable<string> Driven(Step step, RigModel rig, HashSet<string> called) =>
        step switch
        {
            SetStep set => set.Assignments.Select(assignment => Describe(assignment.Target)),
            MoveStep move => move.Moves.Select(assignment => Describe(assignment.Target)),
            RampStep ramp => [Describe(ramp.Target)],
            HomeStep home => home.Axes.Select(axis => $"'{rig.Axes[axis].Name}'"),
            BurnerStep burners => burners.Burners.Select(burner => $"'{rig.Burners[burner].Name}'"),
            TuneStep tune => [$"'{tune.Loop.Name}'"],
            RepeatStep { As: { } counter } => [Describe(counter)],
            PromptStep { Answer: { } answer } => [Describe(answer.Signal)],
            CallStep call when called.Add(call.Callee.Name) => call
                .Callee.AllSteps.SelectMany(inner => Driven(inner, rig, called))
                .Concat(call.Callee.Parameters.Select(parameter => Describe(parameter.Signal))),
            _ => [],
        };

    private static string Describe(Target target) =>
        target.Kind == TargetKind.Variable ? Describe(target.Signal) : $"'{target.Name}'";

    // Two procedures may each have a variable of one name.
    private static string Describe(Expressions.Signal variable) =>
        $"'{variable.Name}' of {Path.GetFileName(variable.Place.File)}";
}
