using RigController.Model.Checks;
using RigController.Model.Diagnostics;
using RigController.Model.Loading;
using RigController.Model.Procedures;
using RigController.Model.Rigs;
using RigController.Model.Yaml;
using RigController.Records.Reduction;

namespace RigController.Cli.Authoring;

/// <summary>Loads a rig with every check that needs nothing but its files.</summary>
internal static class RigReview
{
    /// <summary>The model, which is fit to run only if the findings hold no errors.</summary>
    public static RigModel? Load(RigFiles files, Findings findings)
    {
        if (RigLoader.Load(files, findings) is not { } rig)
        {
            return null;
        }

        var isWhole = !findings.HasErrors;
        foreach (var step in rig.Steps.OfType<AnalyzeStep>())
        {
            CheckAnalysis(rig, step, findings);
        }

        if (isWhole)
        {
            RigChecks.Run(rig, findings);
        }

        return rig;
    }

    private static void CheckAnalysis(RigModel rig, AnalyzeStep step, Findings findings)
    {
        const string Help = "See 'rig analyze --help'.";
        foreach (
            var (key, problem) in Methods.Check(
                step.Method,
                step.Options.ToDictionary(option => option.Name, option => option.Text),
                rig))
        {
            findings.Error(step.Options.FirstOrDefault(option => option.Name == key)?.Place ?? step.Place, problem, Help);
        }

        var known = Methods.Find(step.Method)?.Options ?? [];
        var readsTable =
            step.Options.Any(option => option.Name == "table")
            || Methods.Find(step.Method)?.Reads.HasFlag(Reads.Catalogue) == true;
        foreach (var option in step.Options)
        {
            var declared = known.FirstOrDefault(candidate => candidate.Key == option.Name);
            if (option.Value is { Text.Length: > 0 } value && declared?.Measure is { } wanted && !wanted.Accepts(value.Measure))
            {
                findings.Error(
                    value.Place,
                    $"Wrong unit: '{option.Name}' takes {wanted.Description}.",
                    wanted.FixFor(value.Measure));
            }

            List<string>? names = option.Name switch
            {
                "capture" => [.. rig.Steps.OfType<CaptureStep>().Select(capture => capture.Name)],
                "table" => [.. rig.Steps.OfType<RecordStep>().Select(record => record.Table)],
                "column" when !readsTable => [.. rig.Channels.Select(channel => channel.Name)],
                _ => null,
            };
            var unknown = option
                .Text?.Split(',')
                .FirstOrDefault(name => names?.Contains(name.Trim(), StringComparer.OrdinalIgnoreCase) == false);
            if (unknown is not null && !rig.Scope.IsBroken(unknown))
            {
                findings.Error(
                    option.Place,
                    $"Unknown {option.Name} {Spelling.Quote(unknown)}.",
                    Spelling.Suggest(unknown, names!));
            }
        }
    }
}
