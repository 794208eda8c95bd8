using RigController.Cli.Rehearsal;
using RigController.Control;
using RigController.Control.Link;
using RigController.Control.Seams;
using RigController.Model.Rigs;
using RigController.Twin.Faults;
using RigController.Twin.Simulation;

namespace RigController.Cli.Hosting.Ticking;

/// <summary>What the twin needs around each tick: its faults played, its frames passed on, and its hazards logged.</summary>
internal sealed class TwinDriver : IRunRecorder
{
    private readonly Fault[] _faults;
    private IRunRecorder? _feed;
    private IRunRecorder? _journal;
    private int _hazardsLogged;

    public TwinDriver(RigModel rig, Simulation simulation)
    {
        var twin = TwinFiles.Load(rig);
        _faults = [.. simulation.Faults.Select(fault => FaultParser.Parse(fault, twin))];
        Plant = new Plant(twin, simulation.Seed) { Frames = this };
    }

    public Plant Plant { get; }

    public void ShowFrames(IRunRecorder feed) => _feed = feed;

    /// <summary>The faults' times count from here, in every run.</summary>
    public void BeginRun(IRunRecorder journal)
    {
        (_journal, _hazardsLogged) = (journal, 0);
        Plant.BeginRun(_faults);
    }

    public void EndRun()
    {
        _journal = null;
        Plant.DropFaultsToCome();
    }

    /// <summary>Null, or that a fault has ended the controller.</summary>
    public string? BeforeTick(Engine engine)
    {
        if (Plant.StopIsNext)
        {
            engine.Execute(new OperatorCommand(CommandKind.Stop, "fault"));
        }

        return Plant.DeathIsNext ? "A simulated fault ended the controller. 'rig rehearse' shows what the plant does next." : null;
    }

    public void AfterTick(Engine engine)
    {
        Plant.Observe(engine.Values);
        for (; _hazardsLogged < Plant.Hazards.Count; _hazardsLogged++)
        {
            var hazard = Plant.Hazards[_hazardsLogged];
            engine.Record(new RigEvent(EventKind.Warning, hazard.Name, "The twin reached this hazard.", Detail: hazard.Message));
        }
    }

    public void Frame(int camera, double time, ReadOnlySpan<float> pixels)
    {
        _journal?.Frame(camera, time, pixels);
        _feed?.Frame(camera, time, pixels);
    }

    void IRunRecorder.Samples(int channel, long firstIndex, ReadOnlySpan<double> values)
    {
    }

    void IRunRecorder.Event(in RigEvent happening)
    {
    }

    void IRunRecorder.RequestSync()
    {
    }
}
