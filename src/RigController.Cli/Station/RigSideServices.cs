using System.CommandLine;
using Microsoft.Extensions.DependencyInjection;
using RigController.Cli.Commands;
using RigController.Model.Rigs;

namespace RigController.Cli.Station;

/// <summary>What <c>rig serve</c> runs beside the web panel.</summary>
internal sealed class RigSideServices
{
    private readonly List<Option> _options = [];
    private readonly List<Action<CommandContext, RigModel, IServiceCollection>> _services = [];

    public RigSideServices AddTo(Command command)
    {
        _options.ForEach(command.Options.Add);
        return this;
    }

    public void Register(CommandContext context, RigModel rig, IServiceCollection services) =>
        _services.ForEach(add => add(context, rig, services));
}
