using RigController.Model.Wiring;

namespace RigController.Twin.Emulators;

/// <summary>An MCP23017 in its power-on addressing mode, where the registers of ports A and B alternate.</summary>
internal sealed class Mcp23017Emulator(Socket socket) : BusEmulator(socket)
{
    public const double Supply = 3.3;

    private const int Direction = 0x00;
    private const int Polarity = 0x02;
    private const int PullUp = 0x0C;
    private const int Levels = 0x12;
    private const int Latch = 0x14;

    private readonly byte[] _registers = new byte[0x16];
    private int _pointer;

    /// <summary>Called after each byte written, which is when its pins can change.</summary>
    public Action? Written { get; set; }

    public override void PowerOn()
    {
        Array.Clear(_registers);
        (_registers[Direction], _registers[Direction + 1], _pointer) = (0xFF, 0xFF, 0);
    }

    public override double OutputVolts(int channel) => Bit(Direction, channel) ? double.NaN : Bit(Latch, channel) ? Supply : 0;

    protected override void Exchange(ReadOnlySpan<byte> write, Span<byte> read)
    {
        _pointer = write.IsEmpty ? _pointer : write[0] % _registers.Length;
        for (var i = 1; i < write.Length; i++)
        {
            // A write to the port goes to its latch.
            _registers[_pointer is Levels or Levels + 1 ? _pointer + 2 : _pointer] = write[i];
            _pointer = (_pointer + 1) % _registers.Length;
            Written?.Invoke();
        }

        for (var i = 0; i < read.Length; i++)
        {
            read[i] = _pointer is Levels or Levels + 1 ? Port(_pointer - Levels) : _registers[_pointer];
            _pointer = (_pointer + 1) % _registers.Length;
        }
    }

    private bool Bit(int register, int pin) => ((_registers[register + (pin / 8)] >> (pin % 8)) & 1) != 0;

    private byte Port(int port)
    {
        var levels = 0;
        for (var bit = 0; bit < 8; bit++)
        {
            var pin = (8 * port) + bit;
            levels |= (Bit(Direction, pin) ? IsHigh(pin) != Bit(Polarity, pin) : Bit(Latch, pin)) ? 1 << bit : 0;
        }

        return (byte)levels;
    }

    // A switch that relies on the chip's pull-up stays low without it.
    private bool IsHigh(int pin) => LeadOn(pin) is { } lead
        && (lead.Sensed.Value != 0) != lead.Connection.ActiveLow
        && (lead.Connection.Pull != Pull.Up || Bit(PullUp, pin));
}
