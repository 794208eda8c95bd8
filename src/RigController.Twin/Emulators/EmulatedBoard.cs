using RigController.Control.Seams;
using RigController.Model.Rigs;
using RigController.Model.Wiring;

namespace RigController.Twin.Emulators;

/// <summary>
/// A rig's chips in emulation, between the real drivers and the plant. IIO devices have none: their driver is the kernel's.
/// </summary>
internal sealed class EmulatedBoard : IChipPorts
{
    private readonly Dictionary<string, Lead> _leads;
    private readonly Dictionary<string, Emulator> _chips;
    private readonly OutputSpec[] _outputs;

    /// <summary>Builds the chips and powers them on.</summary>
    /// <param name="rig">The rig.</param>
    /// <param name="clock">Seconds since tick 0.</param>
    public EmulatedBoard(RigModel rig, Func<double> clock)
    {
        Devices = [.. rig.Devices.Where(device => device.Part != Part.Iio && device.Part.Role != Role.Decoder)];
        _leads = rig.Inputs.Where(input => Devices.Contains(input.Connection.Device))
            .ToDictionary(input => input.Name, input => new Lead(input));
        _outputs = [.. rig.Outputs.Where(output => output.Connection.Device is not null)];
        _chips = Devices.ToDictionary(
            device => device.Name,
            device => Build(new Socket(device, [.. _leads.Values.Where(lead => lead.Connection.Device == device)], clock)));
        foreach (var lead in _leads.Values)
        {
            lead.ColdJunction = _leads.GetValueOrDefault(lead.Connection.ColdJunctionInput ?? "");
        }

        foreach (var chip in _chips.Values)
        {
            chip.PowerOn();
        }
    }

    public IReadOnlyList<DeviceSpec> Devices { get; }

    public Emulator Chip(string device) => _chips[device];

    public Lead Lead(string input) => _leads[input];

    public IPort OpenPort(DeviceSpec device) => (IPort)_chips[device.Name];

    public IDaqHat OpenHat(DeviceSpec device) => (IDaqHat)_chips[device.Name];

    /// <summary>Shows the chips what the plant's sensors give in this tick.</summary>
    public void Sense(IRigIo plant)
    {
        foreach (var lead in _leads.Values)
        {
            lead.Follow(plant);
            if (lead is { Connection.Channel: Connection.ColdJunctionChannel, Sensed.Status: SampleStatus.Valid })
            {
                _chips[lead.Connection.Device!.Name].BoardTemperature = lead.Sensed.Value;
            }
        }

        foreach (var chip in _chips.Values)
        {
            chip.CatchUp();
        }
    }

    /// <summary>Gives the plant what the chips' terminals are doing.</summary>
    public void Drive(IRigIo plant)
    {
        foreach (var output in _outputs)
        {
            plant.Write(output.Index, Level(output));
        }
    }

    /// <summary>What an output's load gets, in SI. A relay whose pin floats is off.</summary>
    public double Level(OutputSpec output)
    {
        var wire = output.Connection;
        var volts = _chips[wire.Device!.Name].OutputVolts(wire.Channel);
        return output.Mode == OutputMode.Analog ? wire.Scale.Apply(wire.Conditioning.ToSignal(volts))
            : (wire.ActiveLow ? volts == 0 : volts > 0) ? 1 : 0;
    }

    private static Emulator Build(Socket socket) => socket.Device.Chip switch
    {
        "max31856" => new Max31856Emulator(socket),
        "max31855" => new Max31855Emulator(socket),
        "max31865" => new Max31865Emulator(socket),
        "mcp3208" => new Mcp3208Emulator(socket),
        "ads1115" => new Ads1115Emulator(socket),
        "mcp23017" => new Mcp23017Emulator(socket),
        "mcp4725" => new Mcp4725Emulator(socket),
        "mcp4728" => new Mcp4728Emulator(socket),
        "mcc118" or "mcc128" or "mcc134" => new HatEmulator(socket),
        var other => throw new ArgumentException($"{other} has no emulator.", nameof(socket)),
    };
}
