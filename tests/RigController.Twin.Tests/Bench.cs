using RigController.Model.Loading;
using RigController.Model.Rigs;
using RigController.Model.Yaml;
using RigController.Twin.Faults;
using RigController.Twin.Files;
using RigController.Twin.Parts;
using RigController.Twin.Simulation;

namespace RigController.Twin.Tests;

/// <summary>A plant with no engine: the test sets its outputs and ticks it.</summary>
internal sealed class Bench
{
    private readonly Dictionary<string, List<double>> _samples = [];
    private readonly double[] _block = new double[1000];
    private long _tick;

    public Bench(TwinSpec twin, long seed = 0, params string[] faults)
    {
        Plant = new Plant(twin, seed, faults.Select(fault => FaultParser.Parse(fault, twin)));
        Plant.BeginTick(0);
        Collect();
    }

    public Plant Plant { get; }

    public double Time => _tick * Rig.Tick;

    private RigModel Rig => Plant.Twin.Rig;

    public double this[string name] => Plant[name];

    public static TwinSpec HotPlate() => TwinLoader.Load(RigLoader.Load(RigFiles.Read(Places.Shared("examples/hot-plate"))));

    public static RigModel RigOf(string rig, string twin) => RigLoader.Load(RigFiles.FromText(
        (RigFiles.RigFile, $"format: 1\nname: bench\n{rig}"), (RigFiles.TwinFile, $"format: 1\n{twin}")));

    public static TwinSpec TwinOf(string rig, string twin, RecordingLoader? recordings = null) =>
        TwinLoader.Load(RigOf(rig, twin), recordings);

    public void Set(string output, double value) => Plant.Write(Rig.Scope.Find(output)!.Index, value);

    public Control.Seams.Reading Read(string input) => Plant.Read(Rig.Scope.Find(input)!.Index);

    /// <summary>Everything that a fast input has delivered.</summary>
    public List<double> Samples(string input) => _samples[input];

    public void Run(double seconds, bool healthy = true)
    {
        for (var left = Math.Round(seconds / Rig.Tick); left > 0; left--)
        {
            if (healthy)
            {
                Plant.EndTick();
            }

            Plant.BeginTick(++_tick);
            Collect();
        }
    }

    /// <summary>Runs until the condition holds, and gives the time that took.</summary>
    public double Until(Func<bool> condition, double limit = 1000)
    {
        var began = Time;
        while (!condition() && Time - began < limit)
        {
            Run(Rig.Tick);
        }

        return Time - began;
    }

    private void Collect()
    {
        for (var i = 0; i < Rig.Inputs.Count; i++)
        {
            if (Rig.Inputs[i].IsFast)
            {
                _samples.TryAdd(Rig.Inputs[i].Name, []);
                _samples[Rig.Inputs[i].Name].AddRange(_block.AsSpan(0, Plant.ReadBlock(i, _block).Count));
            }
        }
    }
}
