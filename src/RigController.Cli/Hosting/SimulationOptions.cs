using System.CommandLine;
using RigController.Cli.Commands;
using RigController.Model.Diagnostics;
using RigController.Model.Rigs;
using RigController.Model.Units;

namespace RigController.Cli.Hosting;

/// <summary>The options that choose between a rig's hardware and its twin.</summary>
internal sealed class SimulationOptions
{
    private readonly Option<bool> _sim = new("--sim") { Description = "Use the simulated twin instead of hardware." };

    private readonly Option<string> _speed = new("--speed")
    {
        Description = "Pace the twin at X times real time.",
        HelpName = "X",
    };

    private readonly Option<int?> _seed = new("--seed")
    {
        Description = "The seed of the twin's noise. Default: 1.",
        HelpName = "N",
    };

    private readonly Option<string[]> _faults = new("--fault")
    {
        Description = "A fault for the twin, such as plate:open@30s, heater:stuck_on@30s, door_closed=false@30s or stop@30s.",
        HelpName = "F",
    };

    private readonly Option<string[]> _real = new("--real")
    {
        Description = "A device, input or output that is real while the rest is the twin.",
        HelpName = "NAME",
    };

    public SimulationOptions AddTo(Command command)
    {
        foreach (var option in (Option[])[_sim, _speed, _seed, _faults, _real])
        {
            command.Options.Add(option);
        }

        return this;
    }

    /// <summary>What was asked for; null for hardware. Whatever must keep ticking between runs is paced.</summary>
    public Simulation? Read(CommandContext context, bool isStation, bool answersPrompts = false)
    {
        if (!context.Get(_sim))
        {
            return ((Option[])[_speed, _seed, _faults, _real])
                .FirstOrDefault(option => context.Arguments.GetResult(option) is not null) is { } stray
                ? throw new BadInputException($"{stray.Name} is for the twin: add --sim, or leave it out to use hardware.")
                : null;
        }

        var real = context.Get(_real) ?? [];
        var speed = Speed(context.Get(_speed)) ?? (isStation || real.Length > 0 ? 1 : null);
        return real.Length > 0 && speed != 1
            ? throw new BadInputException("Real parts need real time: leave --speed out when using --real.")
            : new Simulation
            {
                Speed = speed,
                Seed = context.Get(_seed) ?? 1,
                Faults = context.Get(_faults) ?? [],
                Real = real,
                IsStation = isStation,
                AnswersPrompts = answersPrompts,
            };
    }

    public IRigHost Open(CommandContext context, RigModel rig, bool isStation, bool answersPrompts = false) =>
        Read(context, isStation, answersPrompts) is { } simulation
            ? RigHosts.Simulated(rig, context.DataFolder, simulation)
            : RigHosts.Hardware(
                rig, context.DataFolder, new HardwareUse { IsStation = isStation, AnswersPrompts = answersPrompts });

    private static double? Speed(string? text) => text is null ? null
        : Numbers.TryParse(text, out var speed) && speed is >= Simulation.SlowestSpeed and <= Simulation.FastestSpeed ? speed
        : throw new BadInputException($"--speed: {Spelling.Quote(text)} is not a number from 0.001 to 1000000. 1 is real time.");
}
