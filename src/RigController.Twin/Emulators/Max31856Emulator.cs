using RigController.Analysis;
using RigController.Analysis.Sensors;
using RigController.Control.Seams;

namespace RigController.Twin.Emulators;

/// <summary>A MAX31856 in comparator fault mode. Conversions take their longest stated times.</summary>
internal sealed class Max31856Emulator(Socket socket) : MaximEmulator(socket, 16)
{
    private const int Status = 0x0F;

    private int _conversions;

    private bool IsContinuous => (Registers[0] & 0x80) != 0;

    private bool IsFiftyHertz => (Registers[0] & 0x01) != 0;

    public override void PowerOn()
    {
        ReadOnlySpan<byte> defaults = [0x00, 0x03, 0xFF, 0x7F, 0xC0, 0x7F, 0xFF, 0x80, 0, 0, 0, 0, 0, 0, 0, 0];
        defaults.CopyTo(Registers);
        DoneAt = double.PositiveInfinity;
    }

    protected override void Store(int address, byte value)
    {
        var wasContinuous = IsContinuous;
        if (address <= 0x0B)
        {
            Registers[address] = value;
        }

        if (address == 0 && !(wasContinuous && IsContinuous))
        {
            var starts = (value & 0xC0) != 0;
            DoneAt = starts ? Now + (IsFiftyHertz ? 0.185 : 0.155) + 0.015 : double.PositiveInfinity;
            _conversions = 0;
        }
    }

    protected override double Convert()
    {
        Registers[0] &= 0xBF;
        var lead = LeadOn(0);
        var state = lead?.Sensed.Status ?? SampleStatus.OpenCircuit;

        // Running continuously, it tests for an open circuit only once in 16 conversions.
        if ((Registers[0] & 0x30) != 0 && _conversions++ % 16 == 0)
        {
            Flag(0x01, state == SampleStatus.OpenCircuit);
        }

        var outsideSupply = state is SampleStatus.OverVoltage or SampleStatus.ShortToSupply;
        Flag(0x02, outsideSupply);
        if (!outsideSupply)
        {
            Put(0x0A, 2, (int)Math.Round((BoardTemperature - Celsius.Zero) * 64) << 2);
        }

        // An open input floats near its last voltage; a shorted one gives none.
        if (!outsideSupply && state != SampleStatus.OpenCircuit)
        {
            var volts = state == SampleStatus.Valid ? lead!.Emf(lead.Sensed.Value, BoardTemperature) : 0;
            var inRange =
                Thermocouple.TryTemperature((ThermocoupleType)(Registers[1] & 7), volts, BoardTemperature, out var kelvin);
            Flag(0x40, !inRange);
            Put(0x0C, 3, inRange ? (int)Math.Round((kelvin - Celsius.Zero) * 128) << 5 : 0x7FFFE0);
        }

        return !IsContinuous ? double.PositiveInfinity : IsFiftyHertz ? 0.110 : 0.090;
    }

    private void Flag(int bit, bool set) => Registers[Status] = (byte)(set ? Registers[Status] | bit : Registers[Status] & ~bit);

    private void Put(int address, int bytes, int value)
    {
        for (var i = 0; i < bytes; i++)
        {
            Registers[address + i] = (byte)(value >> (8 * (bytes - 1 - i)));
        }
    }
}
