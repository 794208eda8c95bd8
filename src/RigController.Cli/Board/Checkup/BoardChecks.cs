using RigController.Hardware.RealTime;
using RigController.Model.Rigs;
using RigController.Model.Wiring;

namespace RigController.Cli.Board.Checkup;

/// <summary>What the kernel and the firmware say of the board.</summary>
/// <param name="rig">The rig that it is to run.</param>
/// <param name="root">The root of the file system.</param>
internal sealed class BoardChecks(RigModel rig, string root = "/")
{
    public IEnumerable<Check> All() => new[] { Model(), Supply(), Release(), Boot(), Watchdog() }.OfType<Check>();

    private Check Model() => Text("proc/device-tree/model") switch
    {
        { } model when model.StartsWith("Raspberry Pi", StringComparison.Ordinal) => Check.Ok("board", model),
        var other => Check.Warning(
            "board", $"This is {other ?? "a computer"}, not a Raspberry Pi.", "Run 'rig doctor' on the Pi. Here, use --sim."),
    };

    private Check? Supply() => Folders("sys/class/hwmon").FirstOrDefault(folder => Text($"{folder}/name") == "rpi_volt") switch
    {
        null => null,
        var sensor when Text($"{sensor}/in0_lcrit_alarm") == "0" => Check.Ok("supply", "The supply voltage is sound."),
        _ => Check.Failed(
            "supply", "The supply voltage is too low.", "Use the official supply, and power relays from one of their own."),
    };

    /// <summary>A Pi 5 has both drivers loaded, and only the one of its header matters.</summary>
    private Check? Release()
    {
        var driver = Text("proc/device-tree/compatible")?.Contains("bcm2712", StringComparison.Ordinal) == true
            ? "rp1"
            : "bcm2835";
        return Text($"sys/module/pinctrl_{driver}/parameters/persist_gpio_outputs") switch
        {
            null => null,
            "N" => Check.Ok("release", "Pins are let go if the controller dies."),
            _ => Check.Warning("release", "Pins stay driven if the controller dies.", Add("'dtparam=strict_gpiod'")),
        };
    }

    private Check? Boot()
    {
        if ((Text("boot/firmware/config.txt") ?? Text("boot/config.txt")) is not { } config)
        {
            return null;
        }

        var missing = Settings(BootConfig.Lines(rig)).Except(Settings(config.Split('\n'))).ToList();
        return missing.Count == 0
            ? Check.Ok("config.txt", "It enables the rig's buses and holds its outputs safe from power-on.")
            : Check.Warning("config.txt", $"It lacks: {string.Join("; ", missing)}", Add("these lines"));
    }

    /// <summary>Opening the watchdog would start it, so only its presence is looked at.</summary>
    private Check Watchdog() => File.Exists(Path.Join(root, KernelWatchdog.Device))
        ? Check.Ok("watchdog", $"{KernelWatchdog.Device} is there.")
        : Check.Warning("watchdog", $"There is no {KernelWatchdog.Device}.", Add("'dtparam=watchdog=on'"));

    private static string Add(string what) => $"Add {what} to /boot/firmware/config.txt and reboot.";

    private static IEnumerable<string> Settings(IEnumerable<string> lines) =>
        lines.Select(line => line.Split('#')[0].Trim()).Where(line => line.Length > 0);

    private IEnumerable<string> Folders(string relative) => Directory.Exists(Path.Join(root, relative))
        ? Directory.GetDirectories(Path.Join(root, relative)).Select(folder => Path.GetRelativePath(root, folder))
        : [];

    private string? Text(string relative)
    {
        try
        {
            return File.ReadAllText(Path.Join(root, relative)).Trim('\0', '\n', ' ');
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
