using System.Buffers.Binary;
using RigController.Analysis.Sensors;
using RigController.Control.Seams;
using RigController.Hardware.Io;
using RigController.Model.Wiring;

namespace RigController.Hardware.Chips;

/// <summary>
/// The library's binding sleeps through every conversion, holding up the bus, and drops each reading's fault bit.
/// </summary>
internal sealed class Max31865(DeviceSpec device, InputTap[] inputs, IPort port) : Thermometer(device, inputs, port)
{
    private const byte Write = 0x80;
    private const byte Bias = 0x80;
    private const byte Continuous = 0x40;
    private const byte ThreeWire = 0x10;
    private const byte ClearFaults = 0x02;
    private const byte ThresholdRegister = 3;
    private const int StatusRegister = 7;
    private const int BelowLowThreshold = 0x40;
    private const int OverOrUnderVoltage = 0x04;
    private const double FullScale = 32768;

    private readonly byte _control =
        (byte)(Bias | Continuous | (device.Wires == 3 ? ThreeWire : 0) | (device.FiftyHertz ? 1 : 0));
    private readonly double _reference = device.ReferenceResistor;
    private readonly double _nominal = device.Nominal;

    protected override void SetUp()
    {
        // Platinum at -200 °C still has 18 % of its nominal resistance, so 10 % is a short.
        var low = (int)(0.1 * _nominal / _reference * FullScale) << 1;
        Port.Transfer([Write, (byte)(_control & ~Continuous)], []);
        Port.Transfer([Write | ThresholdRegister, 0xFF, 0xFF, (byte)(low >> 8), (byte)low], []);
        Port.Transfer([Write, (byte)(_control | ClearFaults)], []);
    }

    protected override (Reading Sensor, Reading ColdJunction) Sample()
    {
        Span<byte> request = stackalloc byte[StatusRegister + 2];
        Span<byte> reply = stackalloc byte[request.Length];
        var registers = reply[1..];
        if (!Port.Transfer(request, reply) || registers[0] != _control)
        {
            return BoardFault();
        }

        var faults = registers[StatusRegister];
        if (faults != 0)
        {
            // Faults latch; one that is still there is raised again by the next conversion.
            Port.Transfer([Write, (byte)(_control | ClearFaults)], []);
        }

        var code = BinaryPrimitives.ReadUInt16BigEndian(registers[1..]) >> 1;
        var inRange = Pt100.TryTemperature(code / FullScale * _reference, out var kelvin, _nominal);
        var status = (faults & OverOrUnderVoltage) != 0 ? SampleStatus.OverVoltage
            : (faults & BelowLowThreshold) != 0 ? SampleStatus.ShortToGround
            : faults != 0 || code == FullScale - 1 ? SampleStatus.OpenCircuit
            : inRange ? SampleStatus.Valid : SampleStatus.OutOfRange;
        return (new Reading(kelvin, status), default);
    }
}
