using System.Text.Json.Nodes;
using RigController.Cli.Commands;
using RigController.Records.Runs;

namespace RigController.Cli.Runs;

internal sealed class LogCommand()
    : RigCommand("log", "List the parts of the log kept between runs. Each can be exported as a run is.")
{
    public override Task<int> RunAsync(CommandContext context)
    {
        var folder = new DataFolder(context.DataFolder).LogFolder;
        var parts = RunId.In(folder).Select(id => StoredRun.TryOpen(Path.Combine(folder, id))).OfType<StoredRun>().ToList();
        if (context.Json)
        {
            context.WriteJson(
                new JsonArray([
                    .. parts.Select(part => new JsonObject
                    {
                        ["run"] = IdleLog.Prefix + part.Id,
                        ["started"] = part.Header.Started,
                        ["rig"] = part.Header.Rig,
                        ["simulated"] = part.Header.Simulated,
                        ["duration_s"] = part.Status().Duration,
                    }),
                ]));
        }
        else if (parts.Count == 0)
        {
            context.Words.WriteLine($"Nothing has been logged between runs in {context.DataFolder}. 'rig serve' does that.");
        }
        else
        {
            Columns.Write(
                context.Words,
                [
                    ["part", "started", "rig", "on", "covers"],
                    .. parts.Select(part =>
                        new[]
                        {
                            IdleLog.Prefix + part.Id,
                            RunDescription.Moment(part.Header.Started),
                            part.Header.Rig,
                            part.Header.Simulated ? "simulated" : "hardware",
                            RunDescription.Duration(part.Status().Duration),
                        }),
                ]);
        }

        return Task.FromResult(ExitStatus.Success);
    }
}
