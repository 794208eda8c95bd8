using System.Globalization;
using RigController.Hardware.Buses;
using RigController.Hardware.Io;
using RigController.Hardware.RealTime;
using RigController.Model.Wiring;

namespace RigController.Hardware.Chips;

/// <summary>
/// One channel of the Pi's PWM controller, through sysfs. The library's channel needs the controller's number, which changes
/// between kernels, and stops the channel on disposal, which turns an active-low load fully on.
/// </summary>
internal sealed class Pwm : OutputDriver
{
    // The header's controllers, by their addresses: the numbers under /sys/class/pwm move, and a Pi 5 has one more for its fan.
    private const string OnPi4 = "fe20c000.pwm";
    private const string OnPi5 = "1f00098000.pwm";

    private readonly SysfsFile _duty;

    private Pwm(OutputSlot slot, SysfsFile duty)
        : base($"PWM on GPIO {slot.Connection.Gpio}", [], [slot], duty) => _duty = duty;

    /// <summary>Starts the channel at the output's safe value. It is left running at that value on exit.</summary>
    public static Pwm Open(OutputSlot slot, string root)
    {
        try
        {
            var channel = Export(slot, Path.Combine(root, "sys/class/pwm"));
            var (period, duty) = (Period(slot), OnTime(slot, slot.Safe));

            // The kernel refuses a duty longer than the period at every step, and any write while the period is still 0.
            var old = long.Parse(File.ReadAllText(Path.Combine(channel, "duty_cycle")), CultureInfo.InvariantCulture);
            (string, long)[] steps =
                old > period ? [("duty_cycle", duty), ("period", period)] : [("period", period), ("duty_cycle", duty)];
            foreach (var (name, value) in steps.Append(("enable", 1)))
            {
                File.WriteAllText(Path.Combine(channel, name), $"{value}\n");
            }

            return new Pwm(slot, new SysfsFile(Path.Combine(channel, "duty_cycle")));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or FormatException)
        {
            throw DeviceTrouble.Raise(
                $"PWM for {slot.Output.Name} on GPIO {slot.Connection.Gpio} cannot be started: {error.Message}",
                "Add the config.txt lines from 'rig wiring' and reboot, and put this user in the group 'gpio'.");
        }
    }

    protected override bool SetUp() => Send();

    protected override bool Send() => _duty.Write(OnTime(Outputs[0], Outputs[0].Target));

    // The controller is inside the Pi, so a write that the kernel takes is proof enough.
    protected override Finding ReadBack() => Send() ? Finding.Agrees : Finding.Silent;

    private static long Period(OutputSlot slot) => Timeline.Nanoseconds(1 / slot.Connection.PwmFrequency!.Value);

    private static long OnTime(OutputSlot slot, double value)
    {
        var duty = Math.Clamp(slot.Connection.Scale.Invert(value), 0, 1);
        return (long)Math.Round(Period(slot) * (slot.Connection.ActiveLow ? 1 - duty : duty));
    }

    private static string Export(OutputSlot slot, string controllers)
    {
        static string? Address(string chip) => new DirectoryInfo(Path.Combine(chip, "device")).LinkTarget?.Split('/')[^1];
        var chips = Directory.Exists(controllers) ? Directory.GetDirectories(controllers) : [];
        var chip = chips.FirstOrDefault(path => Address(path) is OnPi4 or OnPi5)
            ?? throw new IOException($"{controllers} holds no controller of the header's pins.");
        var number = Header.PwmPins.ToList().IndexOf(slot.Connection.Gpio!.Value) % (Address(chip) == OnPi4 ? 2 : 4);
        var channel = Path.Combine(chip, $"pwm{number}");
        if (!Directory.Exists(channel))
        {
            File.WriteAllText(Path.Combine(chip, "export"), $"{number}\n");

            // udev hands the new files to the group a moment after they appear.
            SpinWait.SpinUntil(() => CanWrite(Path.Combine(channel, "enable")), TimeSpan.FromSeconds(2));
            Thread.Sleep(50);
        }

        return channel;
    }

    private static bool CanWrite(string path)
    {
        using var file = Libc.OpenDevice(path);
        return file is not null;
    }
}
