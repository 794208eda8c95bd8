using RigController.Hardware.Gpio;
using RigController.Model.Rigs;

namespace RigController.Hardware.Live;

/// <summary>The pin whose toggling holds the enable relay in. Only the tick itself may toggle it.</summary>
internal sealed class Heartbeat(HeartbeatSpec spec, IOutputLines lines)
{
    private readonly IOutputLine _line = lines.OpenOutput(spec.Connection.Gpio!.Value, high: spec.Connection.ActiveLow);
    private bool _isOn;

    /// <summary>Why the pin could not be driven the last time; otherwise null.</summary>
    public string? Fault { get; private set; }

    public void Beat() => Set(!_isOn);

    public void Rest() => Set(false);

    private void Set(bool isOn)
    {
        try
        {
            _line.Write(isOn != spec.Connection.ActiveLow);
            (_isOn, Fault) = (isOn, null);
        }
        catch (IOException error)
        {
            Fault ??= $"The heartbeat cannot be driven. {error.Message}";
        }
    }
}
