namespace RigController.Twin.Emulators;

/// <summary>
/// What the MAX31856 and MAX31865 share: an address byte whose top bit means write, registers that follow on from it, and
/// conversions that end in their own time.
/// </summary>
internal abstract class MaximEmulator(Socket socket, int registers) : BusEmulator(socket)
{
    protected byte[] Registers { get; } = new byte[registers];

    /// <summary>When the conversion under way ends.</summary>
    protected double DoneAt { get; set; } = double.PositiveInfinity;

    public override void CatchUp()
    {
        while (Now >= DoneAt)
        {
            DoneAt += Convert();
        }
    }

    protected override void Exchange(ReadOnlySpan<byte> write, Span<byte> read)
    {
        CatchUp();
        for (var i = 1; i < write.Length; i++)
        {
            var address = ((write[0] & 0x7F) + i - 1) & 0x7F;
            if (write[0] >= 0x80)
            {
                Store(address, write[i]);
            }
            else if (!read.IsEmpty)
            {
                read[i] = address < Registers.Length ? Registers[address] : (byte)0xFF;
            }
        }
    }

    protected abstract void Store(int address, byte value);

    /// <summary>Updates the results, and returns the seconds to the next conversion's end.</summary>
    protected abstract double Convert();
}
