namespace RigController.Twin.Emulators;

/// <summary>A DAC that wakes at the values in its EEPROM, and takes no command for the 50 ms that a write there lasts.</summary>
internal abstract class DacEmulator(Socket socket, int channels, int factoryWord) : BusEmulator(socket)
{
    private double _busyUntil = double.NegativeInfinity;

    public int EepromWrites { get; private set; }

    protected int[] Words { get; } = new int[channels];

    protected int[] Eeprom { get; } = [.. Enumerable.Repeat(factoryWord, channels)];

    protected bool IsBusy => Now < _busyUntil;

    public override void PowerOn() => Eeprom.CopyTo(Words, 0);

    protected void Store(int channel, int word)
    {
        Words[channel] = Eeprom[channel] = word;
        _busyUntil = Now + 0.05;
        EepromWrites++;
    }
}

/// <summary>An MCP4725. Its word is two power-down bits over twelve of code.</summary>
internal sealed class Mcp4725Emulator(Socket socket) : DacEmulator(socket, 1, 0x800)
{
    public override double OutputVolts(int channel) => Words[0] >= 0x1000 ? 0 : Words[0] * Device.Reference / 4096;

    protected override void Exchange(ReadOnlySpan<byte> write, Span<byte> read)
    {
        if (!IsBusy && write is [< 0x40, var low])
        {
            Words[0] = (write[0] << 8) | low;
        }
        else if (!IsBusy && write is [>= 0x40 and < 0x80 and var command, var upper, var lower])
        {
            Words[0] = ((command & 0x06) << 11) | (upper << 4) | (lower >> 4);
            if ((command & 0x20) != 0)
            {
                Store(0, Words[0]);
            }
        }

        ReadOnlySpan<byte> reply =
        [
            (byte)((IsBusy ? 0x40 : 0xC0) | ((Words[0] >> 12) << 1)),
            (byte)(Words[0] >> 4),
            (byte)(Words[0] << 4),
            (byte)(((Eeprom[0] >> 12) << 5) | ((Eeprom[0] >> 8) & 0x0F)),
            (byte)Eeprom[0],
        ];
        reply[..Math.Min(reply.Length, read.Length)].CopyTo(read);
    }
}

/// <summary>An MCP4728. Its word is the reference bit, two of power-down, the gain bit, then twelve of code.</summary>
internal sealed class Mcp4728Emulator(Socket socket) : DacEmulator(socket, 4, 0x8000)
{
    private double Supply => Device.Reference is 2.048 or 4.096 ? 5 : Device.Reference;

    public override double OutputVolts(int channel) => (Words[channel] & 0xFFF) / 4096.0 * (Words[channel] >> 12) switch
    {
        0 or 1 => Supply,
        8 => 2.048,
        9 => 4.096,
        _ => 0,
    };

    protected override void Exchange(ReadOnlySpan<byte> write, Span<byte> read)
    {
        for (; !IsBusy && write is [var command, var high, var low, ..]; write = write[3..])
        {
            var (channel, word) = ((command >> 1) & 3, (high << 8) | low);
            if (command >> 3 == 0b01000)
            {
                Words[channel] = word;
            }
            else if (command >> 3 == 0b01011)
            {
                Store(channel, word);
            }
        }

        for (var i = 0; i < Math.Min(24, read.Length); i++)
        {
            var word = (i % 6 < 3 ? Words : Eeprom)[i / 6];
            read[i] = (byte)((i % 3) switch
            {
                0 => (IsBusy ? 0x40 : 0xC0) | ((i / 6) << 4) | (Device.Address & 7),
                1 => word >> 8,
                _ => word,
            });
        }
    }
}
