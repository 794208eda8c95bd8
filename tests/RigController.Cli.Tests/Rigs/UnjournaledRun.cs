using System.Collections.Concurrent;
using RigController.Cli.Commands;
using RigController.Cli.Rehearsal;
using RigController.Control.Seams;
using RigController.Model.Rigs;
using RigController.Twin.Faults;
using RigController.Twin.Files;
using RigController.Twin.Rehearsal;
using RigController.Twin.Simulation;

namespace RigController.Cli.Tests.Rigs;

/// <summary>A shipped rig on its twin with no journal and no fast inputs, so that an hour takes a fraction of a second.</summary>
internal sealed class UnjournaledRun : Witness
{
    private static readonly ConcurrentDictionary<string, TwinSpec> _twins = [];

    private readonly List<RigEvent> _cells = [];
    private readonly SimulatedRun _run;

    /// <param name="rig">Its name.</param>
    /// <param name="procedure">What to run.</param>
    /// <param name="settings">Each as <c>--set</c> takes it.</param>
    public UnjournaledRun(string rig, string procedure, params string[] settings)
    {
        var twin = _twins.GetOrAdd(rig, name => TwinFiles.Load(RigSource.Load(Places.InRepository($"firmware-config/{name}"))));
        var chosen = twin.Rig.Procedure(procedure);
        var parameters = chosen.Bind(settings.Select(text => text.Split('=')).Select(pair => KeyValuePair.Create(pair[0], pair[1])));
        var slow = twin.Rig.Channels.Where(channel => channel is not InputSpec { IsFast: true }).Select(channel => channel.Signal);
        var stand = Thinning.OnlyDeciding(new Stand(twin, chosen, parameters, Seed: 1), [.. slow]);
        _run = (stand with { Twin = stand.Twin with { Unneeded = [] } }).Begin();
        _run.Engine.Monitor = this;
    }

    public double Time => _run.Plant.RunTime;

    /// <summary>A true value of the plant, in SI.</summary>
    public double this[string name] => _run.Plant[name];

    public override void Event(in RigEvent happening)
    {
        base.Event(happening);
        if (happening.Kind == EventKind.Reading)
        {
            _cells.Add(happening);
        }
    }

    /// <summary>What has been recorded as <c>table.column</c> so far, in that column's unit.</summary>
    public double[] Column(string name) => [.. _cells.Where(cell => cell.Name == name).Select(cell => cell.Number)];

    /// <summary>Runs until this many values have been recorded as <c>table.column</c>.</summary>
    public UnjournaledRun UntilRecorded(string name, int count = 1)
    {
        while (Column(name).Length < count)
        {
            var seen = _cells.Count;
            Until(() => _cells.Count > seen);
        }

        return this;
    }

    public UnjournaledRun Until(Func<bool> condition)
    {
        while (!condition())
        {
            Assert.False(_run.IsOver, _run.IsOver ? $"The run ended first: {_run.Engine.RunStatus.Detail}" : null);
            _run.Tick();
        }

        return this;
    }

    /// <summary>Injects the faults, and takes the run to its end and the plant to rest.</summary>
    public Verdict Finish(params string[] faults) => Stand.Play(
        _run, faults.Select(fault => FaultParser.Parse(fault, _run.Plant.Twin)), TestContext.Current.CancellationToken);
}
