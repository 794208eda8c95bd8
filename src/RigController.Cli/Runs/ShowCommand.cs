using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using RigController.Cli.Commands;
using RigController.Control.Seams;
using RigController.Records.Runs;

namespace RigController.Cli.Runs;

internal sealed class ShowCommand : StoredRunCommand
{
    private const int EventsAtEachEnd = 20;

    private readonly Option<bool> _events = new("--events")
    {
        Description = "Show every event, not only steps, trips and notes.",
    };

    public ShowCommand()
        : base("show", "Show a run's set-up, timeline, results and notes.") => Options.Add(_events);

    protected override int Run(CommandContext context, StoredRun run)
    {
        var all = context.Get(_events);
        var events = run.EventsByTime().Where(happening => all || happening.IsInOutline()).ToList();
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
        bool NearAnEnd(int place) => place < EventsAtEachEnd || place >= events.Count - EventsAtEachEnd;
        var shown = events.Where((happening, place) => all || NearAnEnd(place) || happening.Kind == EventKind.Trip).ToList();
        var title = shown.Count < events.Count ? $"Timeline ({shown.Count} of {events.Count}; --events shows all)" : "Timeline";
        Section(output, title, shown.Select(Row));
        foreach (var group in run.Results.All())
        {
            Section(
                output,
                $"Results: {group.Name}",
                [
                    .. group.Values.Select(value => new[] { value.Name, value.Words() }),
                    .. group.Warnings.Select(text => new[] { "warning", text }),
                ]);
        }

        Section(
            output,
            "Notes",
            run.Notes.All().Select(note => new[] { RunDescription.Moment(note.Written), note.Author, note.Text }));
        return ExitStatus.Success;
    }

    private static string[] Row(RigEvent one) =>
        [one.Time.ToString("F3", CultureInfo.InvariantCulture).PadLeft(9) + " s", one.Kind.Word(), one.Name, one.Value()];

    private static JsonObject ToJson(RigEvent happening) =>
        new()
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
