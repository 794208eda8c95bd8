using System.Runtime.ExceptionServices;
using RigController.Control.Seams;
using RigController.Hardware.Buses;
using RigController.Hardware.Fast;
using RigController.Hardware.Io;
using RigController.Model.Rigs;
using RigController.Model.Wiring;

namespace RigController.Hardware.Chips;

/// <summary>
/// Picks the driver of each part. A new chip needs a line here, one in <see cref="Part.All"/> and an emulator.
/// </summary>
/// <param name="Ports">The buses.</param>
/// <param name="Timeline">The clock.</param>
/// <param name="Root">The folder that holds <c>sys</c> and <c>dev</c>.</param>
internal sealed record Drivers(IChipPorts Ports, Timeline Timeline, string Root)
{
    /// <summary>Opens every device that has something wired to it, and shares them out among threads.</summary>
    public BusThread[] OpenAll(RigModel rig, List<InputTap> taps, List<OutputSlot> slots)
    {
        List<(string Bus, bool HasOutputs, Func<Driver> Open)> all =
        [
            .. slots.Where(slot => slot.Connection.Device is null).Select(slot => ("pwm", true, PwmOpener(slot))),
        ];
        foreach (var device in rig.Devices)
        {
            InputTap[] inputs = [.. taps.Where(tap => tap.Connection.Device == device)];
            OutputSlot[] outputs = [.. slots.Where(slot => slot.Connection.Device == device)];
            if (inputs.Length + outputs.Length > 0)
            {
                // libdaqhats and the kernel do their own locking, and their calls may wait.
                var bus = device.Part.Link is Link.Spi or Link.I2c ? $"{device.Bus}" : $"device {device.Name}";
                all.Add((bus, outputs.Length > 0, () => Open(device, inputs, outputs)));
            }
        }

        // A chip may still hold what a crashed run left in it, so every output is tried and made safe whatever else fails.
        List<(string Bus, Driver Driver)> opened = [];
        ExceptionDispatchInfo? failure = null;
        foreach (
            var (bus, _, open) in all.OrderBy(entry => !entry.HasOutputs).Where(entry => entry.HasOutputs || failure is null))
        {
            try
            {
                opened.Add((bus, open()));
            }
            catch (Exception error)
            {
                failure ??= ExceptionDispatchInfo.Capture(error);
            }
        }

        if (failure is not null)
        {
            foreach (var (_, driver) in opened)
            {
                (driver as OutputDriver)?.Serve(Timeline.Now);
                driver.Dispose();
            }

            failure.Throw();
        }

        var buses = opened.GroupBy(entry => entry.Bus, entry => entry.Driver);
        return [.. buses.Select(bus => new BusThread(bus.Key, [.. bus], Timeline))];
    }

    private Func<Driver> PwmOpener(OutputSlot slot) => () => Pwm.Open(slot, Root);

    private Driver Open(DeviceSpec device, InputTap[] inputs, OutputSlot[] outputs) =>
        device.Chip switch
        {
            "max31856" => new Max31856(device, inputs, Ports.OpenPort(device)),
            "max31855" => new Max31855(device, inputs, Ports.OpenPort(device)),
            "max31865" => new Max31865(device, inputs, Ports.OpenPort(device)),
            "mcc134" => new Mcc134(device, inputs, Ports.OpenHat(device)),
            "mcp3208" => new Mcp3208(device, inputs, Ports.OpenPort(device)),
            "ads1115" => new Ads1115(device, inputs, Ports.OpenPort(device), Timeline),
            "mcp23017" => new Mcp23017(device, inputs, outputs, Ports.OpenPort(device)),
            "mcp4725" or "mcp4728" => new Dac(device, outputs, Ports.OpenPort(device)),
            "mcc118" or "mcc128" or "iio" => new ScanDriver(device.ToString(), inputs, Scanner(device, inputs), Timeline),
            _ => throw new ArgumentException($"{device.Chip} has no driver.", nameof(device)),
        };

    private IScanner Scanner(DeviceSpec device, InputTap[] inputs)
    {
        var rate = inputs.Max(input => input.Input.Rate);
        return device.Part == Part.Iio
            ? IioScanner.Open(device, inputs.Select(input => input.Connection), rate, Root)
            : new HatScanner(device, inputs.Select(input => input.Connection.Channel), rate, Ports.OpenHat(device));
    }
}
