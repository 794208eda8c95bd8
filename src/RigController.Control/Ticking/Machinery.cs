using RigController.Control.Burner;
using RigController.Control.Loops;
using RigController.Control.Motion;

namespace RigController.Control.Ticking;

/// <summary>Everything that goes on driving outputs by itself once a step has started it.</summary>
internal sealed class Machinery(Core core)
{
    public BurnerBank Burners { get; } = new(core);

    public Loop[] Loops { get; } = [.. core.Rig.Loops.Select(spec => Loop.Create(spec, core))];

    public Actuator[] Actuators { get; } = [.. core.Rig.Actuators.Select(spec => new Actuator(spec, core))];

    public Axis[] Axes { get; } = [.. core.Rig.Axes.Select(spec => new Axis(spec, core))];

    public void Sense()
    {
        foreach (var actuator in Actuators)
        {
            actuator.Sense();
        }

        foreach (var axis in Axes)
        {
            axis.Sense();
        }
    }

    public void Update()
    {
        foreach (var loop in Loops)
        {
            loop.Update();
        }

        foreach (var axis in Axes)
        {
            axis.Update();
        }

        // Last, so that low fire overrides a loop on the same output.
        if (Burners.All.Length > 0)
        {
            Burners.Update();
        }
    }

    /// <summary>Stands everything down once the outputs have been made safe. Burners go on to their post-purge.</summary>
    public void Halt()
    {
        foreach (var burner in Burners.All)
        {
            burner.Stop();
        }

        foreach (var loop in Loops)
        {
            loop.TurnOff();
        }

        foreach (var actuator in Actuators)
        {
            actuator.Halt();
        }

        foreach (var axis in Axes)
        {
            axis.Halt();
        }
    }

    public void Reset()
    {
        foreach (var burner in Burners.All)
        {
            burner.Reset();
        }

        foreach (var actuator in Actuators)
        {
            actuator.Reset();
        }
    }
}
