using System.Text.Json.Nodes;
using RigController.Cli.Commands;
using RigController.Cli.Runs;
using RigController.Control.Seams;
using RigController.Model.Units;
using RigController.Records.Runs;

namespace RigController.Cli.Running;

/// <summary>How a run ended, what it found, and where its data is.</summary>
internal static class RunSummary
{
    public static void Print(CommandContext context, EndedRun ended)
    {
        if (context.Json)
        {
            context.WriteJson(ToJson(ended));
            return;
        }

        var (run, output) = (ended.Run, context.Words);
        var status = run.Status();
        var end = run.Events().LastOrDefault(happening => happening.Kind == EventKind.End);
        var why = status.Cause is null or "stop" ? "" : $" ({status.Cause}). {end.Detail?.TrimEnd('.')}";
        output.WriteLine();
        output.WriteLine(
            Columns.Plain(
                $"{(run.Header.Simulation is null ? "Run" : "SIMULATED run")} {run.Id} {status.Word} after {Numbers.Format(status.Duration)} s{why}."
            ));
        foreach (var hazard in ended.Hazards)
        {
            output.WriteLine(
                Columns.Plain($"HAZARD {hazard.Name}, reached by the twin at {Numbers.Format(hazard.Time)} s: {hazard.Message}")
            );
        }

        if (ended.Alarm is { } alarm)
        {
            output.WriteLine($"Warning: {alarm}");
        }

        if (status.Outcome == Outcome.Tripped && run.Header.Simulation is null)
        {
            output.WriteLine("The trip stays latched until 'rig reset', or a reset at the panel.");
        }

        PrintResults(output, run);
        output.WriteLine();
        output.WriteLine($"Data: {run.Folder}");
        output.WriteLine("Next: rig report last    rig export last --format csv --out DIR");
    }

    public static JsonObject ToJson(EndedRun ended)
    {
        var json = ended.Run.ToJson();
        json["folder"] = ended.Run.Folder;
        json["hazards"] = new JsonArray([
            .. ended.Hazards.Select(hazard => new JsonObject
            {
                ["hazard"] = hazard.Name,
                ["time_s"] = hazard.Time,
                ["message"] = hazard.Message,
            }),
        ]);
        if (ended.Lateness is { } late)
        {
            json["late_us"] = new JsonObject
            {
                ["p50"] = late.P50,
                ["p99"] = late.P99,
                ["max"] = late.Max,
            };
        }

        return json;
    }

    private static void PrintResults(TextWriter output, StoredRun run)
    {
        List<string[]> rows = [];
        foreach (var group in run.Results.All())
        {
            var lines = group
                .Values.Select(value => (value.Name.Replace('_', ' '), value.Words()))
                .Concat(group.Warnings.Select(text => ("warning", text)));
            rows.AddRange(lines.Select((line, i) => new[] { i == 0 ? group.Name : "", line.Item1, line.Item2 }));
        }

        if (rows.Count > 0)
        {
            output.WriteLine();
            Columns.Write(output, rows, "  ");
        }
    }
}
