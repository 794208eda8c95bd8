using RigController.Control.Outputs;
using RigController.Control.Safety;
using RigController.Control.Seams;
using RigController.Control.Sensing;
using RigController.Model.Rigs;

namespace RigController.Control.Ticking;

/// <summary>What every part of the tick works on.</summary>
internal sealed class Core
{
    public Core(RigModel rig, IRigIo io)
    {
        Rig = rig;
        Values = new double[rig.Scope.Slots.Count];
        Clock = new Clock(rig.Tick);
        Log = new Log(Clock);
        Outputs = new OutputBank(rig, io, Values, Clock, Log);
        Senses = new Senses(rig, io, Values, Clock, Log);
        Guard = new Guard(Outputs, Senses, Log);
    }

    public RigModel Rig { get; }

    /// <summary>Every signal's value, by slot.</summary>
    public double[] Values { get; }

    public Clock Clock { get; }

    public Log Log { get; }

    public OutputBank Outputs { get; }

    public Senses Senses { get; }

    public Guard Guard { get; }
}
