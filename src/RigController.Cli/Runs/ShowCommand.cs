using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using RigController.Cli.Commands;
using RigController.Control.Seams;
using RigController.Records.Runs;

namespace RigController.Cli.Runs;

internal sealed class ShowCommand : StoredRunCommand
{
    private const int MostEvents = 40;

    private readonly Option<bool> _events = new("--events") { Description = "Show every event, not only steps, trips and notes." };

    public ShowCommand()
        : base("show", "Show a run's set-up, timeline, results and notes.") => Options.Add(_events);

    protected override int Run(CommandContext context, StoredRun run)
    {
        var all = context.Get(_events);
        var events = run.EventsByTime().Where(happening => all || happening.Kind == EventKind.Step || happening.IsNotable()).ToList();
        if (context.Json)
        {
            var json = run.ToJson();
            json["folder"] = run.Folder;
            json["events"] = new JsonArray([.. events.Select(ToJson)]);
            context.WriteJson(json);
            return ExitStatus.Success;
        }

        var output = context.Words;
        Columns.Write(output, [.. run.Facts().Select(fact => new[] { fact.Label, fact.Text }), ["Folder", run.Folder]]);
        var shown = all || events.Count <= MostEvents
            ? events
            : [.. events.Where((happening, i) => i < MostEvents / 2 || i >= events.Count - (MostEvents / 2) || happening.Kind == EventKind.Trip)];
        Section(output, shown.Count < events.Count ? $"Timeline ({shown.Count} of {events.Count}; --events shows all)" : "Timeline",
            shown.Select(e => new[] { string.Create(CultureInfo.InvariantCulture, $"{e.Time,9:F3} s"), e.Kind.Word(), e.Name, e.Value() }));
        foreach (var group in run.Results.All())
        {
            Section(output, $"Results: {group.Name}",
                [.. group.Values.Select(value => new[] { value.Name, value.Words() }), .. group.Warnings.Select(text => new[] { "warning", text })]);
        }

        Section(output, "Notes", run.Notes.All().Select(note => new[] { RunDescription.Moment(note.Written), note.Author, note.Text }));
        return ExitStatus.Success;
    }

    private static JsonObject ToJson(RigEvent happening) => new()
    {
        ["time_s"] = CommandContext.JsonNumber(Math.Round(happening.Time, 9)),
        ["kind"] = happening.Kind.Word(),
        ["name"] = happening.Name,
        ["value"] = happening.Value(),
        ["planned_s"] = CommandContext.JsonNumber(Math.Round(happening.Planned, 9)),
    };

    private static void Section(TextWriter output, string title, IEnumerable<string[]> rows)
    {
        if (rows.ToList() is { Count: > 0 } list)
        {
            output.WriteLine();
            output.WriteLine(Columns.Plain(title));
            Columns.Write(output, list, "  ");
        }
    }
}
