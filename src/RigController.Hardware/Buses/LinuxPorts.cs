using RigController.Control.Seams;
using RigController.Hardware.Fast;
using RigController.Hardware.RealTime;
using RigController.Model.Wiring;

namespace RigController.Hardware.Buses;

/// <summary>The board's real buses.</summary>
/// <param name="selects">The select pins of the chips on them.</param>
/// <param name="root">The folder that holds <c>dev</c>.</param>
internal sealed class LinuxPorts(ChipSelects selects, string root) : IChipPorts
{
    /// <summary>
    /// The node that reaches a device. A Pi 4's spi6 stands in for its spi1, on the same pins, where it is enabled.
    /// </summary>
    public string NodeOf(DeviceSpec device)
    {
        var bus = device.Bus!.Value;
        var standIn = Path.Combine(root, $"dev/spidev6.{device.Select}");
        return !bus.IsSpi ? Path.Combine(root, $"dev/i2c-{bus.Number}")
            : bus == Bus.Spi1 && File.Exists(standIn) ? standIn
            : Path.Combine(root, $"dev/spidev{bus.Number}.{device.Select}");
    }

    public IPort OpenPort(DeviceSpec device)
    {
        // Taken no sooner than this, so that a busy pin cannot keep the outputs on I2C from being made safe.
        if (device.Part.Link == Link.Spi)
        {
            selects.Take();
        }

        var path = NodeOf(device);
        if (Libc.OpenDevice(path) is not { } node)
        {
            var error = Libc.Error;
            var isSpi = device.Part.Link == Link.Spi;
            throw DeviceTrouble.Raise(
                $"{device} needs {path}, which cannot be opened: {Libc.Describe(error)}.",
                error == Libc.AccessDenied
                    ? $"Add this user to the group '{(isSpi ? "spi" : "i2c")}' and log in again."
                    : $"Add the config.txt lines from 'rig wiring'{(isSpi ? "" : ", load the module i2c-dev")} and reboot.");
        }

        return device.Part.Link == Link.Spi
            ? selects.Around(device, new SpiPort(node, device.Part.SamplesOnSecondEdge ? (byte)1 : (byte)0))
            : new I2cPort(node, (ushort)device.Address);
    }

    public IDaqHat OpenHat(DeviceSpec device)
    {
        selects.Take();
        return DaqHat.Open(device);
    }
}
