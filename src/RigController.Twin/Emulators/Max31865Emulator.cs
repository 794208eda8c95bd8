using System.Buffers.Binary;
using RigController.Analysis.Sensors;
using RigController.Control.Seams;

namespace RigController.Twin.Emulators;

/// <summary>A MAX31865, whose faults latch until they are cleared.</summary>
internal sealed class Max31865Emulator(Socket socket) : MaximEmulator(socket, 8)
{
    private const int Status = 7;

    private bool IsContinuous => (Registers[0] & 0x40) != 0;

    private bool IsFiftyHertz => (Registers[0] & 0x01) != 0;

    public override void PowerOn()
    {
        ReadOnlySpan<byte> defaults = [0, 0, 0, 0xFF, 0xFF, 0, 0, 0];
        defaults.CopyTo(Registers);
        DoneAt = double.PositiveInfinity;
    }

    protected override void Store(int address, byte value)
    {
        if (address is >= 3 and <= 6)
        {
            Registers[address] = value;
        }
        else if (address == 0)
        {
            var wasContinuous = IsContinuous;
            Registers[0] = (byte)(value & ~0x22);
            if ((value & 0x2E) == 0x02)
            {
                Registers[Status] = 0;
                Registers[2] &= 0xFE;
            }

            if (!(wasContinuous && IsContinuous))
            {
                DoneAt = (value & 0x60) != 0 ? Now + (IsFiftyHertz ? 0.066 : 0.055) : double.PositiveInfinity;
            }
        }
    }

    protected override double Convert()
    {
        var sensed = LeadOn(0)?.Sensed ?? Reading.Invalid(SampleStatus.OpenCircuit);
        var ohms = sensed.Status switch
        {
            _ when (Registers[0] & 0x80) == 0 => 0,
            SampleStatus.Valid => Pt100.Resistance(Math.Clamp(sensed.Value, 73.15, 1123.15), Device.Nominal),
            SampleStatus.ShortToGround => 0,
            _ => double.PositiveInfinity,
        };
        var word = (int)Math.Min(Math.Round(ohms / Device.ReferenceResistor * 32768), 32767) << 1;
        var (high, low) = (Threshold(3), Threshold(5));
        Registers[Status] |= (byte)(
            (word >= high ? 0x80 : 0) | (word < low ? 0x40 : 0) | (sensed.Status == SampleStatus.OverVoltage ? 0x04 : 0));
        BinaryPrimitives.WriteUInt16BigEndian(Registers.AsSpan(1), (ushort)(word | (Registers[Status] != 0 ? 1 : 0)));
        return !IsContinuous ? double.PositiveInfinity : IsFiftyHertz ? 0.021 : 0.0176;
    }

    private int Threshold(int address) => BinaryPrimitives.ReadUInt16BigEndian(Registers.AsSpan(address)) & 0xFFFE;
}
