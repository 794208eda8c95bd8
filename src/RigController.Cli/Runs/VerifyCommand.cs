using System.CommandLine;
using System.Text.Json.Nodes;
using RigController.Cli.Commands;
using RigController.Records.Runs;
using RigController.Records.Verification;

namespace RigController.Cli.Runs;

internal sealed class VerifyCommand : RigCommand
{
    private const int MostShown = 50;

    private readonly Argument<string[]> _runs = new("RUN")
    {
        Description = "Runs to check. Default: all, and the calibrations.",
    };

    public VerifyCommand()
        : base("verify", "Read runs through and say exactly what is missing. No run is changed.") => Arguments.Add(_runs);

    public override Task<int> RunAsync(CommandContext context)
    {
        var data = new DataFolder(context.DataFolder);
        var named = context.Get(_runs) ?? [];
        var folders = (named.Length > 0 ? named : [.. data.RunIds()])
            .Select(name =>
                name == Path.GetFileName(name) && name is [not '.', ..] && Directory.Exists(data.FolderOf(name))
                    ? data.FolderOf(name)
                    : data.Open(name).Folder)
            .ToList();
        JsonArray findings = [];
        var flawed = 0;
        foreach (var folder in folders)
        {
            flawed += Report(context, Path.GetFileName(folder), RunCheck.Of(folder), findings) ? 1 : 0;
        }

        if (named.Length == 0)
        {
            FilterOptions.Catalogue(context).List();
            Report(
                context,
                null,
                [
                    .. data
                        .Calibrations.Damaged()
                        .Select(path => new Problem(
                            ProblemKind.Damage,
                            Path.GetFileName(path),
                            $"{path} is damaged, and is not applied.")),
                ],
                findings);
        }

        context.Words.WriteLine(
            $"Checked {folders.Count} run{(folders.Count == 1 ? "" : "s")} in {data.Root}: "
                + (
                    flawed == 0
                        ? "nothing is missing from any."
                        : $"{flawed} with something missing. All the rest can be read and exported."));
        if (context.Json)
        {
            context.WriteJson(new JsonObject { ["checked"] = folders.Count, ["findings"] = findings });
        }

        return Task.FromResult(findings.Count == 0 ? ExitStatus.Success : ExitStatus.Finding);
    }

    private static bool Report(CommandContext context, string? run, List<Problem> problems, JsonArray findings)
    {
        if (problems.Count > 0 && !context.Json)
        {
            context.Words.WriteLine(Columns.Plain(run ?? "calibrations"));
            var more =
                problems.Count > MostShown
                    ? [$"… and {problems.Count - MostShown} more; --json lists them all."]
                    : Array.Empty<string>();
            Columns.Write(
                context.Words,
                problems.Take(MostShown).Select(one => one.Message).Concat(more).Select(line => new[] { line }),
                "  ");
        }

        foreach (var finding in problems.Select(problem => problem.ToJson()))
        {
            finding.Insert(0, "run", run);
            findings.Add(finding);
        }

        return problems.Count > 0;
    }
}
