using System.Device.Gpio;
using System.Device.I2c;
using RigController.Control.Seams;
using RigController.Hardware.Gpio;
using RigController.Model.Panels;

namespace RigController.Hardware.Panel;

/// <summary>The display, knob, buttons and lamps on the rig. Trouble on their bus is reported and outlived.</summary>
internal sealed class WiredPanel : IFrontPanel
{
    private static readonly TimeSpan LongPush = TimeSpan.FromMilliseconds(700);
    private static readonly TimeSpan QuietAfterWarning = TimeSpan.FromMinutes(10);

    private readonly PanelSpec _spec;
    private readonly GpioController _gpio;
    private readonly I2cDevice _backpack;
    private readonly I2cDevice? _expander;
    private readonly HealingLcd _lcd;
    private readonly TimeProvider _clock;
    private readonly Action<string> _warn;
    private readonly Quadrature _encoder = new();
    private readonly SteadySwitch _push = new(isClosed: true);
    private readonly SteadySwitch _start = new(isClosed: true);
    private readonly SteadySwitch _arm = new(isClosed: false);
    private Thread? _sampler;
    private volatile bool _isDisposed;
    private int _clicks;
    private long? _pushedAt;
    private long? _warnedAt;

    /// <summary>
    /// It takes over the controller and the devices. Something must call <see cref="SampleEncoder"/> every millisecond.
    /// </summary>
    public WiredPanel(PanelSpec spec, GpioController gpio, Func<int, I2cDevice> open, TimeProvider clock, Action<string> warn)
    {
        (_spec, _gpio, _clock, _warn) = (spec, gpio, clock, warn);
        _backpack = open(spec.LcdAddress);
        _expander = spec.ExpanderAddress is { } address ? open(address) : null;
        _lcd = new HealingLcd(_backpack, clock);
        foreach (var pin in spec.Switches.Where(pin => !pin.IsOnExpander))
        {
            gpio.OpenPin(pin.Number, PinMode.InputPullUp);
        }

        foreach (var pin in spec.Indicators.Where(pin => !pin.IsOnExpander))
        {
            gpio.OpenPin(pin.Number, PinMode.Output, PinValue.Low);
        }
    }

    /// <summary>The panel on this board.</summary>
    public static WiredPanel Open(PanelSpec spec, Action<string> warn)
    {
        var header = HeaderPins.Open();
        try
        {
            var panel = new WiredPanel(
                spec,
                header.Controller,
                address => I2cDevice.Create(new(spec.Bus.Number, address)),
                TimeProvider.System,
                warn);
            panel._sampler = new Thread(panel.KeepSampling) { Name = "encoder", IsBackground = true };
            panel._sampler.Start();
            return panel;
        }
        catch
        {
            header.Dispose();
            throw;
        }
    }

    public void SampleEncoder() =>
        Interlocked.Add(ref _clicks, _encoder.Sample(IsClosed(_spec.Encoder[0], 0), IsClosed(_spec.Encoder[1], 0)));

    public Controls Read()
    {
        var clicks = Interlocked.Exchange(ref _clicks, 0);
        List<Gesture> gestures = [.. Enumerable.Repeat(clicks < 0 ? Gesture.Left : Gesture.Right, Math.Abs(clicks))];
        return Try(() => ReadSwitches(gestures)) ? new(gestures, _start.IsClosed, _arm.IsClosed) : new(gestures, false, false);
    }

    public void Show(IReadOnlyList<string> lines, Signals signals)
    {
        Try(() => Indicate(signals));
        Try(() => _lcd.Show(lines));
    }

    public void Dispose()
    {
        _isDisposed = true;
        _sampler?.Join();
        Try(() => Indicate(Signals.None));
        _backpack.Dispose();
        _expander?.Dispose();
        _gpio.Dispose();
    }

    private void KeepSampling()
    {
        while (!_isDisposed)
        {
            Try(SampleEncoder);
            Thread.Sleep(1);
        }
    }

    private void ReadSwitches(List<Gesture> gestures)
    {
        var port = _expander?.ReadByte() ?? 0;
        _arm.Sample(IsClosed(_spec.ArmPin, port));
        if (_start.Sample(IsClosed(_spec.Start, port)) && _start.IsClosed)
        {
            gestures.Add(Gesture.Start);
        }

        if (_push.Sample(IsClosed(_spec.Push, port)) && _push.IsClosed)
        {
            _pushedAt = _clock.GetTimestamp();
        }
        else if (_pushedAt is { } then && (!_push.IsClosed || _clock.GetElapsedTime(then) >= LongPush))
        {
            gestures.Add(_push.IsClosed ? Gesture.Back : Gesture.Push);
            _pushedAt = null;
        }
    }

    private bool IsClosed(PanelPin? pin, int port) =>
        pin is not null && (pin.IsOnExpander ? (port & (1 << pin.Number)) == 0 : _gpio.Read(pin.Number) == PinValue.Low);

    // The whole port is written every time, which also mends it after noise. The bindings' Pcf8574 starts with all pins
    // low, which would read as every button pressed and the key armed.
    private void Indicate(Signals signals)
    {
        var port = 0xFF;
        foreach (
            var (pin, signal) in ((PanelPin?, Signals)[])
                [
                    (_spec.ReadyLamp, Signals.Ready),
                    (_spec.RunningLamp, Signals.Running),
                    (_spec.TrippedLamp, Signals.Tripped),
                    (_spec.Buzzer, Signals.Buzzer),
                ])
        {
            if (pin is { IsOnExpander: false })
            {
                _gpio.Write(pin.Number, signals.HasFlag(signal));
            }
            else if (pin is not null && signals.HasFlag(signal))
            {
                port &= ~(1 << pin.Number);
            }
        }

        _expander?.WriteByte((byte)port);
    }

    private bool Try(Action job)
    {
        try
        {
            job();
            return true;
        }
        catch (IOException error)
        {
            if (_warnedAt is not { } then || _clock.GetElapsedTime(then) > QuietAfterWarning)
            {
                _warnedAt = _clock.GetTimestamp();
                _warn($"The rig's panel does not answer on {_spec.Bus}. Check its cable and addresses. {error.Message}");
            }

            return false;
        }
    }
}
