using System.CommandLine;
using System.Text.Json.Nodes;
using RigController.Cli.Commands;
using RigController.Records.Runs;

namespace RigController.Cli.Runs;

internal sealed class NoteCommand : StoredRunCommand
{
    private readonly Argument<string> _text = new("TEXT") { Description = "The note, in quotes." };
    private readonly Option<string> _author = new("--author")
    {
        Description = "Who wrote it. Default: your user name.",
        HelpName = "NAME",
    };

    public NoteCommand()
        : base("note", "Add a note to a run.")
    {
        Arguments.Add(_text);
        Options.Add(_author);
    }

    protected override int Run(CommandContext context, StoredRun run)
    {
        run.Notes.Add(context.Get(_text), context.Get(_author) ?? CurrentUser.Name);
        context.Words.WriteLine($"Noted on run {run.Id}.");
        if (context.Json)
        {
            context.WriteJson(new JsonObject { ["run"] = run.Id, ["notes"] = run.ToJson()["notes"]!.DeepClone() });
        }

        return ExitStatus.Success;
    }
}
