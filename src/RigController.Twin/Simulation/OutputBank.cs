using RigController.Model.Rigs;
using RigController.Twin.Faults;
using RigController.Twin.Files;

namespace RigController.Twin.Simulation;

/// <summary>
/// What lies between the controller's commands and the plant: stuck contacts, hung buses, the heartbeat's relay.
/// </summary>
internal sealed class OutputBank(TwinSpec twin)
{
    private readonly double[] _commanded = [.. twin.Rig.Outputs.Select(output => output.Safe)];
    private readonly double[] _delivered = [.. twin.Rig.Outputs.Select(output => output.Safe)];
    private readonly double[] _stuck = [.. twin.Rig.Outputs.Select(_ => double.NaN)];
    private readonly bool[] _isHung = new bool[twin.Rig.Outputs.Count];
    private readonly bool[] _isCuttable =
        [.. twin.Rig.Outputs.Select(output => twin.Rig.Heartbeat?.Cuts.Contains(output) == true)];

    /// <summary>Whether the heartbeat's relay has dropped out.</summary>
    public bool IsCut { get; set; }

    public bool HasPower { get; set; } = true;

    /// <summary>Where an output sticks: off, or at full scale.</summary>
    public static double StuckLevel(RigModel rig, Fault fault) => rig.Outputs[fault.Index] switch
    {
        { Mode: OutputMode.Analog } output when fault.Kind == FaultKind.StuckOff => output.Range.Clamp(0),
        _ when fault.Kind == FaultKind.StuckOff => 0,
        var output when rig.Axes.FirstOrDefault(axis => axis.Drive == output) is { } axis => axis.Speed,
        { Mode: OutputMode.Analog or OutputMode.Drive, Range.High: < double.MaxValue and var fullScale } => fullScale,
        _ => 1,
    };

    public double Commanded(int output) => _commanded[output];

    public double Actual(int output) =>
        !double.IsNaN(_stuck[output]) ? _stuck[output]
        : !HasPower || (IsCut && _isCuttable[output]) ? twin.Unpowered[output]
        : _delivered[output];

    public void Command(int output, double value)
    {
        _commanded[output] = value;
        _delivered[output] = _isHung[output] ? _delivered[output] : value;
    }

    public void Hang(int output, bool active)
    {
        _isHung[output] = active;
        Command(output, _commanded[output]);
    }

    public void Stick(Fault fault, bool active) => _stuck[fault.Index] = active ? StuckLevel(twin.Rig, fault) : double.NaN;

    /// <summary>Stops the drives: their steps come from the controller, so they end with it.</summary>
    public void StopDrives()
    {
        foreach (var drive in twin.Rig.Outputs.Where(output => output.Mode == OutputMode.Drive))
        {
            _delivered[drive.Index] = 0;
        }
    }
}
