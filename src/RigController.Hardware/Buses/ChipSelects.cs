using RigController.Control.Seams;
using RigController.Hardware.Gpio;
using RigController.Model.Wiring;

namespace RigController.Hardware.Buses;

/// <summary>The header pins that select chips: one for each <c>cs</c>, and the address pins of decoders.</summary>
internal sealed class ChipSelects(IEnumerable<DeviceSpec> devices, IOutputLines lines) : IDisposable
{
    private readonly Dictionary<int, IOutputLine> _lines = [];

    /// <summary>Takes the select pins of every device, once. One left floating could answer in another's turn.</summary>
    public void Take()
    {
        var pins = devices.SelectMany(device => device.SelectGpio is { } pin ? [pin] : device.Pins);
        foreach (var gpio in pins.Where(gpio => !_lines.ContainsKey(gpio)))
        {
            _lines[gpio] = lines.OpenOutput(gpio, high: true);
        }
    }

    /// <summary>The port with the device's selection around each transfer. All ports of a bus share one thread.</summary>
    public IPort Around(DeviceSpec device, IPort port) => device switch
    {
        { SelectGpio: { } gpio } => new Selected(port, [_lines[gpio]], 0, Releases: true),
        { Decoder: { } decoder } =>
            new Selected(port, [.. decoder.Pins.Select(pin => _lines[pin])], device.Address, Releases: false),
        _ => port,
    };

    public void Dispose()
    {
        foreach (var line in _lines.Values)
        {
            line.Dispose();
        }
    }

    // A decoder needs no release: the controller's own select enables it for just the transfer.
    private sealed record Selected(IPort Port, IOutputLine[] Lines, int Levels, bool Releases) : IPort
    {
        public bool Transfer(ReadOnlySpan<byte> write, Span<byte> read)
        {
            try
            {
                for (var bit = 0; bit < Lines.Length; bit++)
                {
                    Lines[bit].Write(((Levels >> bit) & 1) != 0);
                }

                var done = Port.Transfer(write, read);
                if (Releases)
                {
                    Lines[0].Write(high: true);
                }

                return done;
            }
            catch (IOException)
            {
                return false;
            }
        }

        public void Dispose() => Port.Dispose();
    }
}
