using System.CommandLine;
using System.Text.Json.Nodes;
using RigController.Cli.Commands;
using RigController.Records.Runs;
using RigController.Records.Storage;

namespace RigController.Cli.Runs;

internal sealed class LogCommand : RigCommand
{
    private readonly Option<string> _budget = new("--budget")
    {
        Description = "Set how much of the disk the log may take, such as 2GB.",
        HelpName = "SIZE",
    };

    public LogCommand()
        : base("log", "List the parts of the log kept between runs. Each can be exported as a run is.") => Options.Add(_budget);

    public override Task<int> RunAsync(CommandContext context)
    {
        var data = new DataFolder(context.DataFolder);
        if (context.Get(_budget) is { } size)
        {
            data.LogBudget.Set(size);
        }

        context.Words.WriteLine($"The log between runs is kept within {FileNames.Size(data.LogBudget.Bytes)}.");
        var folder = data.LogFolder;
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
