using System.Device.Gpio;

namespace RigController.Hardware.Gpio;

/// <summary>
/// System.Device.Gpio's driver for the header. Of those in version 4.2, the one for libgpiod 2 pulses a pin low when it
/// opens it high, the one for libgpiod 1 needs a library that Debian 13 dropped, the Pi's own bypasses the kernel's
/// hold on a pin, and none passes on the kernel's time of an edge.
/// </summary>
internal sealed class HeaderDriver(IGpioChip chip) : GpioDriver
{
    private readonly Dictionary<int, Pin> _pins = [];

    protected override int PinCount => chip.Lines;

    /// <summary>Has the kernel stamp these edges, from when the open pin is made an input.</summary>
    public void Watch(int pinNumber, PinEventTypes edges) => _pins[pinNumber].Edges = edges;

    public IOutputLine Output(int pinNumber) => _pins[pinNumber].Output!;

    public IInputLine Input(int pinNumber) => _pins[pinNumber].Input!;

    protected override void OpenPin(int pinNumber) => _pins[pinNumber] = new Pin();

    protected override void ClosePin(int pinNumber)
    {
        _pins.Remove(pinNumber, out var pin);
        pin?.Release();
    }

    protected override void SetPinMode(int pinNumber, PinMode mode) => SetPinMode(pinNumber, mode, PinValue.Low);

    protected override void SetPinMode(int pinNumber, PinMode mode, PinValue initialValue)
    {
        var pin = _pins[pinNumber];
        pin.Release();
        pin.Output = mode == PinMode.Output ? chip.OpenOutput(pinNumber, (bool)initialValue) : null;
        pin.Input = mode == PinMode.Output ? null : chip.OpenInput(pinNumber, mode, pin.Edges);
        pin.Mode = mode;
        pin.Written = initialValue;
    }

    protected override PinMode GetPinMode(int pinNumber) => _pins[pinNumber].Mode;

    protected override bool IsPinModeSupported(int pinNumber, PinMode mode) => true;

    protected override PinValue Read(int pinNumber) => _pins[pinNumber].Input?.Read() ?? _pins[pinNumber].Written;

    protected override void Write(int pinNumber, PinValue value)
    {
        Output(pinNumber).Write((bool)value);
        _pins[pinNumber].Written = value;
    }

    protected override WaitForEventResult WaitForEvent(
        int pinNumber, PinEventTypes eventTypes, CancellationToken cancellationToken) =>
        throw Polled();

    protected override void AddCallbackForPinValueChangedEvent(
        int pinNumber, PinEventTypes eventTypes, PinChangeEventHandler callback) =>
        throw Polled();

    protected override void RemoveCallbackForPinValueChangedEvent(int pinNumber, PinChangeEventHandler callback) =>
        throw Polled();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            chip.Dispose();
        }

        base.Dispose(disposing);
    }

    private static NotSupportedException Polled() => new("The header's pins are polled.");

    private sealed class Pin
    {
        public PinMode Mode { get; set; }

        public PinEventTypes Edges { get; set; }

        public PinValue Written { get; set; }

        public IOutputLine? Output { get; set; }

        public IInputLine? Input { get; set; }

        public void Release()
        {
            Output?.Dispose();
            Input?.Dispose();
        }
    }
}
