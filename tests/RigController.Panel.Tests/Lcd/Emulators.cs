using System.Device.Gpio;
using System.Device.I2c;
using RigController.Hardware.Gpio;

namespace RigController.Panel.Tests.Lcd;

/// <summary>A PCF8574: a pin reads low if it was written low, or if something outside pulls it down.</summary>
internal class Pcf8574Emulator : I2cDevice
{
    public override I2cConnectionSettings ConnectionSettings { get; } = new(1, 0x20);

    public int Latch { get; private set; } = 0xFF;

    public int PulledDown { get; set; }

    public bool IsUnplugged { get; set; }

    public override void Read(Span<byte> buffer) =>
        buffer.Fill(IsUnplugged ? throw new IOException("No answer.") : (byte)(Latch & ~PulledDown));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        foreach (var port in IsUnplugged ? throw new IOException("No answer.") : buffer)
        {
            Changed(Latch, port);
            Latch = port;
        }
    }

    public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer) => throw new NotSupportedException();

    protected virtual void Changed(int before, int after) { }
}

/// <summary>
/// A 20x4 HD44780 on the usual backpack (P0 RS, P2 E, P4-P7 data), after Hitachi's data sheet. It wakes in 8-bit mode,
/// dark.
/// </summary>
internal sealed class Hd44780Emulator : Pcf8574Emulator
{
    private readonly char[] _memory = [.. Enumerable.Repeat('#', 128)];
    private (bool EightBit, bool TwoLines, bool On, bool Increments, bool WritesGlyphs) _mode = (
        true,
        false,
        false,
        true,
        false);
    private int? _highNibble;
    private int _address;
    private int _shift;

    public string[] Lines =>
        [
            .. ((int[])[0x00, 0x40, 0x14, 0x54]).Select(row =>
                _mode is not { On: true, TwoLines: true }
                    ? ""
                    : string.Concat(
                            Enumerable
                                .Range(0, 20)
                                .Select(column => _memory[(row & 0x40) + (((row & 0x3F) + column + _shift) % 40)]))
                        .Replace('\u00DF', '°')),
        ];

    /// <summary>A falling edge on E.</summary>
    public void Strobe(int nibble, bool isData)
    {
        if (!_mode.EightBit && _highNibble is null)
        {
            _highNibble = nibble;
            return;
        }

        // In 8-bit mode the four unconnected lines are pulled high.
        var value = _highNibble is { } high ? (high << 4) | nibble : (nibble << 4) | 0xF;
        _highNibble = null;
        if (!isData)
        {
            Execute(value);
        }
        else if (!_mode.WritesGlyphs)
        {
            _memory[_address] = (char)value;
            _address = (_address + (_mode.Increments ? 1 : -1)) & 0x7F;
        }
    }

    protected override void Changed(int before, int after)
    {
        if ((before & ~after & 4) != 0)
        {
            Strobe(before >> 4, (before & 1) != 0);
        }
    }

    private void Execute(int command)
    {
        switch (command)
        {
            case >= 0x40:
                (_mode.WritesGlyphs, _address) = (command < 0x80, command & 0x7F);
                break;
            case >= 0x20:
                (_mode.EightBit, _mode.TwoLines) = ((command & 0x10) != 0, (command & 8) != 0);
                break;
            case >= 0x10:
                _shift +=
                    (command & 8) == 0 ? 0
                    : (command & 4) == 0 ? 1
                    : 39;
                break;
            case >= 0x08:
                _mode.On = (command & 4) != 0;
                break;
            case >= 0x04:
                _mode.Increments = (command & 2) != 0;
                break;
            case >= 0x01:
                Array.Fill(_memory, ' ', 0, command == 1 ? _memory.Length : 0);
                (_address, _shift, _mode.WritesGlyphs) = (0, 0, false);
                break;
        }
    }
}

/// <summary>A header whose pins rest high.</summary>
internal sealed class HeaderEmulator : IGpioChip
{
    public bool[] Levels { get; } = [.. Enumerable.Repeat(true, 28)];

    public string Path => "emulated";

    public string Label => "pinctrl-rp1";

    public int Lines => Levels.Length;

    public IOutputLine OpenOutput(int gpio, bool high)
    {
        Levels[gpio] = high;
        return new Line(Levels, gpio);
    }

    public IInputLine OpenInput(int gpio, PinMode mode, PinEventTypes edges) => new Line(Levels, gpio);

    public string? HolderOf(int gpio) => null;

    public void Dispose() { }

    private sealed class Line(bool[] levels, int gpio) : IOutputLine, IInputLine
    {
        public void Write(bool high) => levels[gpio] = high;

        public bool Read() => levels[gpio];

        public Edge? TakeEdges() => null;

        public void Dispose() { }
    }
}
