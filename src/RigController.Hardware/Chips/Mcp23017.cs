using System.Buffers.Binary;
using RigController.Control.Seams;
using RigController.Hardware.Io;
using RigController.Model.Wiring;

namespace RigController.Hardware.Chips;

/// <summary>The library's binding clears the latches and sets a pin's direction before its level, which pulses relays.</summary>
internal sealed class Mcp23017(DeviceSpec device, InputTap[] inputs, OutputSlot[] outputs, IPort port)
    : OutputDriver(device.ToString(), inputs, outputs, port)
{
    // Kept in a register that does nothing while interrupts are off. Only a chip that still has its settings returns it.
    private const ushort Canary = 0xA55A;

    private readonly ushort _driven = (ushort)outputs.Sum(slot => 1 << slot.Connection.Channel);

    private readonly ushort _pulledUp =
        (ushort)inputs.Where(tap => tap.Connection.Pull == Pull.Up)
            .Aggregate(0, (all, tap) => all | (1 << tap.Connection.Channel));

    private ushort _levels;

    /// <summary>Each is a pair, port A first.</summary>
    private enum Register : byte
    {
        Direction = 0x00,
        Polarity = 0x02,
        CompareValue = 0x06,
        PullUp = 0x0C,
        Levels = 0x12,
        Latch = 0x14,
    }

    private ushort Latches
    {
        get
        {
            var latches = 0;
            foreach (var slot in Outputs)
            {
                latches |= (slot.Target != 0) != slot.Connection.ActiveLow ? 1 << slot.Connection.Channel : 0;
            }

            return (ushort)latches;
        }
    }

    // The latches come first, so each pin turns into an output already at its level.
    protected override bool SetUp() =>
        Send()
        && Write(Register.Polarity, 0)
        && Write(Register.PullUp, _pulledUp)
        && Write(Register.Direction, (ushort)~_driven)
        && Write(Register.CompareValue, Canary);

    protected override bool Send() => Write(Register.Latch, Latches);

    protected override Finding ReadBack()
    {
        Span<byte> pins = stackalloc byte[4];
        Span<byte> settings = stackalloc byte[8];
        if (!port.Transfer([(byte)Register.Levels], pins) || !port.Transfer([(byte)Register.Direction], settings))
        {
            return Finding.Silent;
        }

        _levels = Pair(pins, 0);
        var intact = Pair(settings, (int)Register.Direction) == (ushort)~_driven
            && Pair(settings, (int)Register.Polarity) == 0
            && Pair(settings, (int)Register.CompareValue) == Canary;
        return intact && Pair(pins, 2) == Latches ? Finding.Agrees : Finding.Differs;
    }

    protected override void PostInputs(long now, bool isGood)
    {
        foreach (var input in Inputs)
        {
            // A switch is read every tick, so one bad reply would count as many. It ages instead, until a third.
            if (input.Take(now) && (isGood || Failures >= 2))
            {
                var isOn = (((_levels >> input.Connection.Channel) & 1) != 0) != input.Connection.ActiveLow;
                input.Post(isGood ? new Reading(isOn ? 1 : 0) : Reading.Invalid(SampleStatus.BoardFault));
            }
        }
    }

    private static ushort Pair(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadUInt16LittleEndian(bytes[at..]);

    private bool Write(Register register, ushort value) => port.Transfer([(byte)register, (byte)value, (byte)(value >> 8)], []);
}
