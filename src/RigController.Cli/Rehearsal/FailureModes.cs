using RigController.Control.Seams;
using RigController.Records.Export;
using RigController.Twin.Rehearsal;

namespace RigController.Cli.Rehearsal;

/// <summary>The cases of one fault in one procedure that end in the same way.</summary>
internal sealed record FailureMode(Case First, IReadOnlyList<string> Steps, int Cases, double WorstTimeToSafe);

/// <summary>The failure-modes table.</summary>
internal static class FailureModes
{
    /// <summary>The table for people: one row for all the steps at which a fault ends alike.</summary>
    public static IEnumerable<FailureMode> Condense(IEnumerable<Case> cases) =>
        from one in cases
        group one by (one.Procedure, one.Name, Result(one), one.DetectedBy, Hazards(one)) into alike
        let steps = alike.Select(one => one.Moment.Title).Distinct().ToList()
        select new FailureMode(alike.First(), steps, alike.Count(), alike.Max(one => one.TimeToSafe));

    public static string Result(Case one) => one.Basis switch
    {
        Basis.NoEffect => "no effect",
        Basis.OnlyLogged => "only logged",
        _ => one.Verdict!.Outcome.Word(),
    };

    public static string Hazards(Case one) => string.Join(", ", one.Verdict?.Hazards.Select(hazard => hazard.Name) ?? []);

    /// <summary>The whole table: one row for each case.</summary>
    public static byte[] Csv(RehearsalReport report)
    {
        using MemoryStream bytes = new();
        using (CsvWriter csv = new(bytes))
        {
            csv.Row(
                "procedure", "fault", "step", "at", "detected by", "outcome", "hazards", "basis",
                "injected [s]", "takes effect [s]", "time to safe [s]");
            foreach (var one in report.Cases)
            {
                string[] texts =
                [
                    one.Procedure, string.Join(' ', one.Faults), one.Moment.Title, one.Moment.IsInside ? "inside" : "start",
                    one.DetectedBy, Result(one), Hazards(one), one.Basis == Basis.Simulated ? "simulated" : "deduced",
                ];
                Array.ForEach(texts, csv.Text);
                csv.Number(one.Faults[0].At);
                csv.Number(one.Onset);
                csv.Number(one.TimeToSafe);
                csv.EndRow();
            }
        }

        return bytes.ToArray();
    }
}
