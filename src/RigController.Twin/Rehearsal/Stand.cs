using RigController.Control;
using RigController.Control.Seams;
using RigController.Model.Procedures;
using RigController.Twin.Faults;
using RigController.Twin.Files;
using RigController.Twin.Simulation;

namespace RigController.Twin.Rehearsal;

/// <summary>Everything that decides how a simulated run goes, apart from its faults.</summary>
internal sealed record Stand(TwinSpec Twin, Procedure Procedure, double[][] Parameters, long Seed)
{
    /// <summary>See <see cref="SimulatedRun.Patience"/>.</summary>
    public double Patience { get; init; } = SimulatedRun.UsualPatience;

    public double Tick => Twin.Rig.Tick;

    /// <summary>A run that has been started and not yet ticked.</summary>
    public SimulatedRun Begin(Func<Plant, IRigIo>? between = null)
    {
        Plant plant = new(Twin, Seed);
        Engine engine = new(Twin.Rig, between?.Invoke(plant) ?? plant) { AnswersPrompts = true };
        return engine.Start(Procedure, Parameters, "rehearsal") is { } refusal
            ? throw new InvalidOperationException(refusal)
            : new SimulatedRun(engine, plant) { Patience = Patience };
    }

    /// <summary>Injects the faults, and takes the run to its end and the plant to rest.</summary>
    public static Verdict Play(SimulatedRun run, IEnumerable<Fault> faults, CancellationToken cancellation)
    {
        Witness witness = new();
        run.Engine.Monitor = witness;
        foreach (var fault in faults)
        {
            run.Plant.Inject(fault);
        }

        while (!run.IsOver)
        {
            cancellation.ThrowIfCancellationRequested();
            run.Tick();
        }

        return witness.Judge(run);
    }
}
