using RigController.Model.Expressions;
using RigController.Model.Yaml;

namespace RigController.Twin.Files;

/// <summary>Reads the twin's formulas, which may use one another in any order of writing.</summary>
internal static class FormulaReader
{
    public const int MostFormulas = 500;

    /// <summary>Declares each formula in the scope, and lists them so that each follows those it uses.</summary>
    public static List<Formula> Read(Fields file, Scope scope)
    {
        var entries = file.Named("formulas");
        if (entries.Count > MostFormulas)
        {
            file.Error(
                "formulas", $"The twin has {entries.Count} formulas; the limit is {MostFormulas}.", "Merge or remove some.");
        }

        var unread = entries.Take(MostFormulas).DistinctBy(entry => entry.Name.Text).ToDictionary(entry => entry.Name.Text);
        List<string> path = [];
        List<Formula> formulas = [];
        foreach (var (name, _) in entries)
        {
            Visit(name.Text);
        }

        return formulas;

        void Visit(string name)
        {
            if (!unread.Remove(name, out var entry))
            {
                return;
            }

            path.Add(name);
            foreach (var used in Lexer.NamesIn((entry.Value as Scalar)?.Text ?? "").Distinct())
            {
                if (path.Contains(used) && scope.Find(used) is null)
                {
                    var circle = string.Join(" → ", path.SkipWhile(step => step != used).Append(used));
                    file.Findings.Error(
                        entry.Name.Place, $"Formulas use each other in a circle: {circle}.", "Put a 'lag' part in it.");
                    scope.MarkBroken(used);
                }

                Visit(used);
            }

            path.Remove(name);
            if (file.Expression(entry.Value, name, scope, null) is { } value)
            {
                formulas.Add(new(
                    scope.Declare(name, SignalKind.State, value.Measure, value.Unit, entry.Name.Place, file.Findings), value));
            }
            else
            {
                scope.MarkBroken(name);
            }
        }
    }
}
