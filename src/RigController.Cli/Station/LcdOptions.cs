using System.CommandLine;
using Microsoft.Extensions.DependencyInjection;
using RigController.Cli.Commands;
using RigController.Control.Seams;
using RigController.Hardware.Panel;
using RigController.Model.Diagnostics;
using RigController.Model.Rigs;
using RigController.Panel.Lcd;

namespace RigController.Cli.Station;

/// <summary>The option that chooses where the rig's own panel is shown.</summary>
internal sealed class LcdOptions
{
    private readonly Option<string> _lcd = new Option<string>("--lcd")
    {
        Description = "Where the rig's own panel is. Default: wired on hardware that has one, otherwise none.",
    }.AcceptOnlyFromAmong("wired", "terminal", "none");

    public LcdOptions AddTo(Command command)
    {
        command.Options.Add(_lcd);
        return this;
    }

    public void Register(
        CommandContext context,
        RigModel rig,
        bool isSimulated,
        StationConsole console,
        IServiceCollection services)
    {
        Func<IFrontPanel>? open = (context.Get(_lcd), rig.Panel) switch
        {
            ("terminal", _) when context.Json => throw new BadInputException(
                "--lcd terminal and --json both need standard output."),
            ("terminal", _) => Opened(new TerminalPanel(context.Terminal, console)),
            ("wired", null) => throw new BadInputException(
                $"--lcd wired needs a 'panel' section in the rig.yaml of {rig.Name}."),
            (var choice, { } panel) when choice == "wired" || (choice is null && !isSimulated) => () =>
                WiredPanel.Open(panel, console.Warn),
            _ => null,
        };
        if (open is not null)
        {
            services
                .AddSingleton<IWorkshop, Workshop>()
                .AddHostedService(all => ActivatorUtilities.CreateInstance<LcdService>(all, open));
        }

        static Func<IFrontPanel> Opened(IFrontPanel panel) => () => panel;
    }
}
