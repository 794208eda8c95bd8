using System.Diagnostics;
using RigController.Cli.Rehearsal;
using RigController.Control;
using RigController.Control.Seams;
using RigController.Model.Checks;
using RigController.Model.Diagnostics;
using RigController.Model.Procedures;
using RigController.Model.Rigs;
using RigController.Records.Runs;
using RigController.Twin.Simulation;

namespace RigController.Cli.Bench;

/// <summary>What one tick of a rig costs on this board while it runs a procedure and journals it.</summary>
internal sealed record TickCost(RigModel Rig, double MeanMicroseconds, double P99Microseconds, long AllocatedBytes)
{
    private const int MostTicks = 100_000;
    private const long LongestTape = 48 << 20;

    public static TickCost Measure(RigModel rig, TimeSpan budget)
    {
        var procedure = rig.Procedures.MaxBy(one => RunEstimate.Of(rig, one, one.Bind([])).LeastBytes)
            ?? throw new BadInputException($"{rig.Name} has no procedure to time.");
        var (tape, ticks) = Record(rig, procedure);
        var scratch = Directory.CreateTempSubdirectory("rig-bench-");
        try
        {
            // The first passes run before the runtime has finished optimising, as a run's first second does.
            List<TickCost> passes = [];
            for (var clock = Stopwatch.StartNew(); passes.Count < 3 || clock.Elapsed < budget;)
            {
                var header = RunHeader.For(rig, procedure, procedure.Bind([])) with { Simulation = new RunSimulation(1, []) };
                using var journal = new DataFolder(scratch.FullName).CreateRun(header, rig.Files, Pacing.FreeRunning);
                tape.Rewind();
                passes.Add(Time(Start(rig, procedure, tape, journal), ticks));
            }

            return passes.MinBy(pass => pass.MeanMicroseconds)! with { AllocatedBytes = passes[^1].AllocatedBytes };
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static Engine Start(RigModel rig, Procedure procedure, IRigIo io, IRunRecorder? journal)
    {
        Engine engine = new(rig, io) { AnswersPrompts = true, Recorder = journal };
        engine.Start(procedure, procedure.Bind([]), "bench");
        return engine;
    }

    private static (Tape Tape, int Ticks) Record(RigModel rig, Procedure procedure)
    {
        Plant plant = new(TwinFiles.Load(rig), seed: 1);
        Tape tape = new(plant);
        var engine = Start(rig, procedure, tape, null);
        while (engine.IsRunning && engine.Ticks < MostTicks && tape.Bytes < LongestTape)
        {
            engine.Tick();
            plant.Observe(engine.Values);
        }

        return (tape, (int)engine.Ticks);
    }

    private static TickCost Time(Engine engine, int ticks)
    {
        var costs = new double[ticks];
        var allocated = GC.GetAllocatedBytesForCurrentThread();
        for (var (i, before) = (0, Stopwatch.GetTimestamp()); i < ticks; i++)
        {
            engine.Tick();
            var after = Stopwatch.GetTimestamp();
            (costs[i], before) = ((after - before) * 1e6 / Stopwatch.Frequency, after);
        }

        allocated = GC.GetAllocatedBytesForCurrentThread() - allocated;
        Array.Sort(costs);
        return new TickCost(engine.Rig, costs.Average(), costs[(int)(0.99 * (ticks - 1))], allocated);
    }
}
