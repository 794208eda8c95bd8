using RigController.Hardware.Gpio;

namespace RigController.Hardware.Live;

/// <summary>Opens the header when a pin is first wanted, so that a rig with only bus chips needs none.</summary>
internal sealed class LazyHeader(Func<HeaderPins> open) : IOutputLines, IDisposable
{
    private HeaderPins? _pins;

    public HeaderPins Pins => _pins ??= open();

    public IOutputLine OpenOutput(int gpio, bool high) => Pins.OpenOutput(gpio, high);

    public void Dispose() => _pins?.Dispose();
}
