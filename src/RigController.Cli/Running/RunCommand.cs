using System.CommandLine;
using RigController.Cli.Commands;
using RigController.Cli.Hosting;
using RigController.Control.Link;
using RigController.Model.Diagnostics;
using RigController.Model.Yaml;

namespace RigController.Cli.Running;

internal sealed class RunCommand : RigCommand
{
    private readonly Argument<string> _rig = RigSource.Argument();
    private readonly Argument<string> _procedure = new("PROCEDURE")
    {
        Description = "The name of a file in the rig's procedures folder.",
    };
    private readonly Option<string[]> _settings = new("--set")
    {
        Description = "Set a parameter, such as target=250degC.",
        HelpName = "NAME=VALUE",
    };
    private readonly Option<bool> _yes = new("--yes", "-y") { Description = "Answer prompts with their defaults." };
    private readonly Option<string> _operator = new("--operator")
    {
        Description = "Who runs it. Default: your user name.",
        HelpName = "NAME",
    };
    private readonly SimulationOptions _simulation = new();

    public RunCommand()
        : base("run", "Run a procedure on the rig, or with --sim on its twin.")
    {
        Arguments.Add(_rig);
        Arguments.Add(_procedure);
        Options.Add(_settings);
        Options.Add(_yes);
        Options.Add(_operator);
        _simulation.AddTo(this);
    }

    /// <summary>Reads <c>NAME=VALUE</c> pairs.</summary>
    public static Dictionary<string, string> Pairs(IEnumerable<string>? settings, string option)
    {
        Dictionary<string, string> pairs = [];
        foreach (var setting in settings ?? [])
        {
            if (setting.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, var value])
            {
                throw new BadInputException($"{option} takes NAME=VALUE, not {Spelling.Quote(setting)}.");
            }

            if (!pairs.TryAdd(name, value))
            {
                throw new BadInputException($"{option} gives {Spelling.Quote(name)} twice.");
            }
        }

        return pairs;
    }

    public override async Task<int> RunAsync(CommandContext context)
    {
        var rig = RigSource.Load(RigFiles.Read(RigSource.Folder(context.Get(_rig))), context.Terminal.Error);
        RunRequest request = new(context.Get(_procedure), Pairs(context.Get(_settings), "--set"), "cli", context.Get(_operator));
        var ended = await RunSession.RunAsync(
            context,
            rig,
            request,
            () => _simulation.Open(context, rig, isStation: false, context.Get(_yes)));
        RunSummary.Print(context, ended);
        return ended.ExitStatus;
    }
}
