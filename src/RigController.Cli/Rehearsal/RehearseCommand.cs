using System.CommandLine;
using System.Text;
using RigController.Cli.Commands;
using RigController.Model.Diagnostics;
using RigController.Model.Procedures;
using RigController.Model.Rigs;
using RigController.Records.Storage;
using RigController.Twin.Rehearsal;

namespace RigController.Cli.Rehearsal;

internal sealed class RehearseCommand : RigCommand
{
    private const int UsualPairs = 200;
    private const int MostCases = 1_000_000;

    private readonly Argument<string> _rig = RigSource.Argument();
    private readonly Argument<string?> _procedure = new("PROCEDURE")
    {
        Description = "The procedure to rehearse. Default: all of them.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string[]> _set =
        new("--set") { Description = "Give the procedure's parameter a value.", HelpName = "NAME=VALUE" };
    private readonly Option<long> _seed =
        new("--seed") { Description = "Decides the noise, the pairs and the sample.", HelpName = "N" };
    private readonly Option<int?> _pairs = new("--pairs")
    {
        Description = $"Also try N random double faults in each procedure. Default N: {UsualPairs}.",
        HelpName = "N",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<int?> _sample =
        new("--sample") { Description = "Simulate only N random cases of each procedure.", HelpName = "N" };
    private readonly Option<string[]> _only = new("--only")
    {
        Description = "Try only this fault (plate:stuck), or the faults of this thing (plate).",
        HelpName = "NAME",
    };

    private readonly Option<bool> _exact =
        new("--exact") { Description = "Simulate at the rig's own tick, however long that takes." };
    private readonly Option<string> _out = new("--out")
    {
        Description = "The folder for the failure-modes table. Default: rehearsals in the data folder.",
        HelpName = "DIR",
    };

    public RehearseCommand()
        : base("rehearse", "Try every single fault at every step, on the twin.")
    {
        Arguments.Add(_rig);
        Arguments.Add(_procedure);
        foreach (var option in (Option[])[_set, _pairs, _sample, _only, _seed, _exact, _out])
        {
            Options.Add(option);
        }
    }

    public override Task<int> RunAsync(CommandContext context)
    {
        var rig = RigSource.Load(context.Get(_rig));
        var twin = TwinFiles.Load(rig);
        var settings = context.Get(_set) ?? [];
        var chosen = Choose(rig, context.Get(_procedure), settings);
        RehearsalOptions options = new()
        {
            Seed = context.Get(_seed),
            Pairs = context.Arguments.GetResult(_pairs) is null ? 0 : Count(context, _pairs) ?? UsualPairs,
            Sample = Count(context, _sample),
            Only = context.Get(_only) ?? [],
            IsExact = context.Get(_exact),
            Cancellation = context.Cancellation,
        };
        var (kept, name) = (Path.Combine(context.DataFolder, "rehearsals"), FileNames.Safe(rig.Name));
        var folder = context.Get(_out) is "" ? throw new BadInputException("--out needs a folder.") : context.Get(_out) ?? kept;
        Disk.Real.EnsureFolder(Path.GetFullPath(folder));

        RehearsalView view = new(context);
        var results = chosen.ConvertAll(one => view.Follow(
            one.Procedure.Name,
            progress => Rehearser.Rehearse(twin, one.Procedure, one.Parameters, options with { Progress = progress })));
        RehearsalReport report = new(twin, context.Get(_rig), settings, options, results);
        var (html, csv) =
            (Path.GetFullPath(Path.Combine(folder, name + ".html")), Path.GetFullPath(Path.Combine(folder, name + ".csv")));
        Disk.Real.Replace(html, Encoding.UTF8.GetBytes(RehearsalPage.Html(report)));
        Disk.Real.Replace(csv, FailureModes.Csv(report));
        if (folder == kept)
        {
            Disk.Real.Replace(
                Path.Combine(kept, name + ".json"), Encoding.UTF8.GetBytes(RehearsalJson.Stored(report).ToJsonString()));
        }

        if (context.Json)
        {
            context.WriteJson(RehearsalJson.Summary(report, html, csv));
        }
        else
        {
            view.Conclude(report, html, csv);
        }

        return Task.FromResult(report.Weaknesses.Count > 0 ? ExitStatus.Finding : ExitStatus.Success);
    }

    private static int? Count(CommandContext context, Option<int?> option) => context.Get(option) is < 1 or > MostCases
        ? throw new BadInputException($"{option.Name} takes a number from 1 to {MostCases}.")
        : context.Get(option);

    private static List<(Procedure Procedure, double[][] Parameters)> Choose(RigModel rig, string? name, string[] settings)
    {
        if (name is null && settings.Length > 0)
        {
            throw new BadInputException("--set needs the procedure that the parameter belongs to.");
        }

        var typed = settings.Select(setting => setting.Split('=', 2) is [var parameter, var value]
            ? KeyValuePair.Create(parameter.Trim(), value)
            : throw new BadInputException($"--set {Spelling.Quote(setting)}: write it as NAME=VALUE."));
        var procedures = name is null ? rig.Procedures : [rig.Procedure(name)];
        return procedures.Count > 0
            ? [.. procedures.Select(procedure => (procedure, procedure.Bind(typed)))]
            : throw new BadInputException($"{rig.Name} has no procedure to rehearse. Put one in its 'procedures' folder.");
    }
}
