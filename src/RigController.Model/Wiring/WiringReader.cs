using RigController.Model.Diagnostics;
using RigController.Model.Expressions;
using RigController.Model.Rigs;
using RigController.Model.Yaml;

namespace RigController.Model.Wiring;

internal sealed record DeviceSpec(string Name, Place Place, string Chip);

/// <summary>Where an input or output is wired.</summary>
internal sealed record Connection(Place Place, DeviceSpec? Device, int? Gpio, bool ActiveLow)
{
    /// <summary>Whether its device delivers samples in blocks.</summary>
    public bool IsPaced { get; init; }
}

/// <summary>Reads the keys that say what is wired where.</summary>
internal static class WiringReader
{
    public static readonly Shape DeviceShape = new(
        "a device", "A chip or board on a bus.", new("chip", "The part."), new("bus", "Its bus."), new("type", "Thermocouple type."), new("reference", "Reference voltage."));

    public static readonly Key[] PinKeys = [new("gpio", "The pin, by its GPIO number."), new("active", "The level that means on.") { Choices = ["high", "low"] }];

    public static readonly Key[] InputKeys = [.. PinKeys, new("device", "Its device."), new("channel", "Its channel."), new("scale", "Signal to value.", Form.Pairs)];

    public static readonly Key[] OutputKeys = InputKeys;

    public static IReadOnlyList<DeviceSpec> ReadDevices(Fields rig) =>
        [.. rig.Named("devices", DeviceShape).Select(entry => new DeviceSpec(entry.Name.Text, entry.Name.Place, entry.Fields.Text("chip") ?? ""))];

    public static Connection ReadInput(Fields fields, Signal signal, IReadOnlyList<DeviceSpec> devices) =>
        ReadPin(fields) with { Place = signal.Place, Device = devices.FirstOrDefault(device => device.Name == fields.Text("device")) };

    public static Connection ReadOutput(Fields fields, Signal signal, OutputMode mode, IReadOnlyList<DeviceSpec> devices) =>
        mode == OutputMode.Drive ? ReadPin(fields) : ReadInput(fields, signal, devices);

    public static Connection ReadPin(Fields fields) => new(fields.Place, null, fields.Integer("gpio", 0, 27), fields.Choice("active") == "low");

    /// <summary>Checks the wiring as a whole. The rig may hold other mistakes already reported.</summary>
    public static void Check(RigModel rig, Findings findings)
    {
        foreach (var twice in rig.Outputs.Where(output => output.Connection.Gpio is not null).GroupBy(output => output.Connection.Gpio).Where(g => g.Count() > 1))
        {
            findings.Error(twice.Last().Connection.Place, $"GPIO {twice.Key} is used twice.", "Move one to a free pin.");
        }
    }
}
