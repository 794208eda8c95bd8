using System.Device.Gpio;
using RigController.Model.Diagnostics;

namespace RigController.Hardware.Gpio;

/// <summary>
/// The Pi's 40-pin header. Pins are opened and closed through the controller; the tick then uses their lines directly,
/// because the controller allocates on every write.
/// </summary>
internal sealed class HeaderPins : IOutputLines, IDisposable
{
    /// <summary>Names the label to look for on a board that is not a Pi.</summary>
    public const string LabelVariable = "RIG_GPIO_CHIP";

    /// <summary>The header's chip on a Pi 5, a Pi 4 and earlier ones. Its number has changed between kernels.</summary>
    private static readonly string[] _piLabels = ["pinctrl-rp1", "pinctrl-bcm2711", "pinctrl-bcm2835"];

    private readonly HeaderDriver _driver;

    private HeaderPins(IGpioChip chip)
    {
        Chip = chip;
        _driver = new HeaderDriver(chip);
        Controller = new GpioController(_driver);
    }

    public IGpioChip Chip { get; }

    public GpioController Controller { get; }

    public static HeaderPins Open() => Among(KernelChip.OpenAll(), Environment.GetEnvironmentVariable(LabelVariable));

    /// <summary>Keeps the chip that has the header's label, and closes the others.</summary>
    public static HeaderPins Among(IReadOnlyList<IGpioChip> chips, string? label = null)
    {
        var labels = string.IsNullOrEmpty(label) ? _piLabels : [label];
        var found = chips.FirstOrDefault(chip => labels.Contains(chip.Label));
        var seen = chips.Count == 0
            ? "there is none"
            : "found " + string.Join(", ", chips.Select(chip => $"{chip.Path} ({chip.Label})"));
        foreach (var other in chips.Where(chip => chip != found))
        {
            other.Dispose();
        }

        return found is not null ? new HeaderPins(found) : throw new BadInputException(
            $"No GPIO header: looked in /dev/gpiochip* for a chip labelled {string.Join(" or ", labels)}, and {seen}."
            + (chips.Count == 0 ? "" : $" On a board that is not a Pi, set {LabelVariable} to its header's label."));
    }

    public IOutputLine OpenOutput(int gpio, bool high)
    {
        Controller.OpenPin(gpio, PinMode.Output, high);
        return _driver.Output(gpio);
    }

    public IInputLine OpenInput(int gpio, PinMode mode, PinEventTypes edges)
    {
        Controller.OpenPin(gpio);
        _driver.Watch(gpio, edges);
        Controller.SetPinMode(gpio, mode);
        return _driver.Input(gpio);
    }

    public void Dispose() => Controller.Dispose();
}
