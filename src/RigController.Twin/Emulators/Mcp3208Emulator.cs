namespace RigController.Twin.Emulators;

/// <summary>
/// An MCP3208, clock by clock: a start bit, four of setting, one to sample, a null bit, then twelve of result.
/// </summary>
internal sealed class Mcp3208Emulator(Socket socket) : BusEmulator(socket)
{
    public override void PowerOn()
    {
        // It keeps nothing between selections.
    }

    protected override void Exchange(ReadOnlySpan<byte> write, Span<byte> read)
    {
        var (start, setting, code) = (-1, 0, 0);
        for (var clock = 0; clock < 8 * read.Length; clock++)
        {
            var mask = 0x80 >> (clock % 8);
            var heard = (write[clock / 8] & mask) != 0 ? 1 : 0;
            start = start < 0 && heard == 1 ? clock : start;
            var step = start < 0 ? 0 : clock - start;
            setting = step is >= 1 and <= 4 ? (setting << 1) | heard : setting;
            code = step == 5 ? Sample(setting) : code;

            // Until the null bit its output floats, here high. After the result come the same bits backwards.
            var sent = step switch
            {
                < 6 => 1,
                <= 18 => code >> (18 - step),
                _ => code >> Math.Min(step - 18, 12),
            };
            read[clock / 8] |= (byte)((sent & 1) * mask);
        }
    }

    private int Sample(int setting)
    {
        var channel = setting & 7;
        var volts = TerminalVolts(channel, Now) - ((setting & 8) != 0 ? 0 : TerminalVolts(channel ^ 1, Now));
        return (int)Math.Clamp(Math.Round(4096 * volts / Device.Reference), 0, 4095);
    }
}
