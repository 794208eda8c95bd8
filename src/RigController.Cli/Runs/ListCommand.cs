using System.Globalization;
using System.Text.Json.Nodes;
using RigController.Cli.Commands;
using RigController.Records.Catalogue;
using RigController.Records.Runs;

namespace RigController.Cli.Runs;

internal sealed class ListCommand : RigCommand
{
    private readonly FilterOptions _filter;

    public ListCommand()
        : base("list", "List runs, oldest first.") => _filter = new FilterOptions(this);

    public static void WriteTable(TextWriter output, IEnumerable<RunEntry> runs) => Columns.Write(output,
    [
        ["run", "started", "rig", "procedure", "on", "took", "outcome", "tags"],
        .. runs.Select(run => new[]
        {
            run.Id,
            run.Started.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture),
            run.Rig,
            run.Procedure,
            run.Simulated ? "simulated" : "hardware",
            RunDescription.Duration(run.Status.Duration),
            run.Status.Summary,
            string.Join(", ", run.Tags),
        }),
    ]);

    public override Task<int> RunAsync(CommandContext context)
    {
        var runs = _filter.Choose(context);
        if (context.Json)
        {
            context.WriteJson(new JsonArray([.. runs.Select(run => run.ToJson())]));
        }
        else if (runs.Count == 0)
        {
            context.Words.WriteLine($"No runs {(_filter.AnyGiven(context) ? "match" : "yet")} in {context.DataFolder}.");
        }
        else
        {
            WriteTable(context.Words, runs);
        }

        return Task.FromResult(ExitStatus.Success);
    }
}
