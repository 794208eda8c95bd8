using System.Buffers.Binary;
using RigController.Analysis;
using RigController.Control.Seams;
using RigController.Hardware.Io;
using RigController.Model.Wiring;

namespace RigController.Hardware.Chips;

/// <summary>
/// The binding in Iot.Device.Bindings 4.2.0 reads -1 °C as -2047 °C and ignores the fault register, hence this one.
/// </summary>
internal sealed class Max31856(DeviceSpec device, InputTap[] inputs, IPort port) : Thermometer(device, inputs, port)
{
    private const byte Write = 0x80;
    private const byte Continuous = 0x80;
    private const byte TestForOpenCircuit = 0x10;
    private const int ColdJunctionRegister = 0x0A;
    private const int TemperatureRegister = 0x0C;
    private const int StatusRegister = 0x0F;

    private readonly byte _control = (byte)(Continuous | TestForOpenCircuit | (device.FiftyHertz ? 1 : 0));
    private readonly byte _type = (byte)"BEJKNRST".IndexOf(device.Thermocouple, StringComparison.Ordinal);

    [Flags]
    private enum Status : byte
    {
        Open = 0x01,
        OverOrUnderVoltage = 0x02,
        ThermocoupleRange = 0x40,
        ColdJunctionRange = 0x80,
    }

    protected override void SetUp()
    {
        // The filter may be changed only while conversions are stopped.
        Port.Transfer([Write, (byte)(_control & ~Continuous), _type], []);
        Port.Transfer([Write, _control], []);
    }

    protected override (Reading Sensor, Reading ColdJunction) Sample()
    {
        Span<byte> request = stackalloc byte[StatusRegister + 2];
        Span<byte> reply = stackalloc byte[request.Length];
        var registers = reply[1..];

        // Reading the settings back in the same frame unmasks a stuck data line and a chip that has lost power.
        if (!Port.Transfer(request, reply) || registers[0] != _control || registers[1] != _type)
        {
            return BoardFault();
        }

        var status = (Status)registers[StatusRegister];
        var coldJunction = (BinaryPrimitives.ReadInt16BigEndian(registers[ColdJunctionRegister..]) >> 2) / 64.0;
        var celsius = (BinaryPrimitives.ReadInt32BigEndian(registers[TemperatureRegister..]) >> 13) / 128.0;

        // A voltage fault suspends all conversions, the cold junction's too.
        var board = (status & Status.OverOrUnderVoltage) != 0 ? SampleStatus.OverVoltage
            : (status & Status.ColdJunctionRange) != 0 ? SampleStatus.OutOfRange
            : SampleStatus.Valid;
        var sensor = (status & Status.Open) != 0 ? SampleStatus.OpenCircuit
            : board == SampleStatus.Valid && (status & Status.ThermocoupleRange) != 0 ? SampleStatus.OutOfRange
            : board;
        return (new Reading(celsius + Celsius.Zero, sensor), new Reading(coldJunction + Celsius.Zero, board));
    }
}
