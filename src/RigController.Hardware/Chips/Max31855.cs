using System.Buffers.Binary;
using RigController.Analysis;
using RigController.Analysis.Sensors;
using RigController.Control.Seams;
using RigController.Hardware.Io;
using RigController.Model.Wiring;

namespace RigController.Hardware.Chips;

/// <summary>
/// The chip assumes a linear sensor, which for type K is over 50 K wrong at -200 °C; this undoes that with ITS-90.
/// </summary>
internal sealed class Max31855(DeviceSpec device, InputTap[] inputs, IPort port) : Thermometer(device, inputs, port)
{
    private const int AlwaysZero = (1 << 17) | (1 << 3);
    private const int AnyFault = 1 << 16;
    private const int Open = 1;
    private const int ShortToGround = 2;
    private const int ShortToSupply = 4;

    private readonly ThermocoupleType _type = Enum.Parse<ThermocoupleType>(device.Thermocouple.ToString());

    // The slope that each variant assumes, from table 1 of its datasheet.
    private double VoltsPerKelvin => 1e-6 * _type switch
    {
        ThermocoupleType.J => 57.953,
        ThermocoupleType.N => 36.256,
        ThermocoupleType.T => 52.18,
        ThermocoupleType.E => 76.373,
        ThermocoupleType.R => 10.506,
        ThermocoupleType.S => 9.587,
        _ => 41.276,
    };

    /// <summary>The two temperatures in a frame, in °C, as the chip states them.</summary>
    public static (double Thermocouple, double ColdJunction) Decode(int frame) =>
        ((frame >> 18) / 4.0, ((short)frame >> 4) / 16.0);

    protected override void SetUp()
    {
        // It has no settings.
    }

    protected override (Reading Sensor, Reading ColdJunction) Sample()
    {
        Span<byte> reply = stackalloc byte[4];
        var answered = Port.Transfer([0, 0, 0, 0], reply);
        var frame = BinaryPrimitives.ReadInt32BigEndian(reply);

        // All zeros would also be a junction and a board both at exactly 0 °C, but a dead data line is far likelier.
        if (!answered || frame == 0 || (frame & AlwaysZero) != 0)
        {
            return BoardFault();
        }

        var (linear, board) = Decode(frame);
        var coldJunction = board + Celsius.Zero;
        var inRange = Thermocouple.TryTemperature(_type, (linear - board) * VoltsPerKelvin, coldJunction, out var kelvin);
        var status = (frame & Open) != 0 ? SampleStatus.OpenCircuit
            : (frame & ShortToGround) != 0 ? SampleStatus.ShortToGround
            : (frame & ShortToSupply) != 0 ? SampleStatus.ShortToSupply
            : (frame & AnyFault) != 0 ? SampleStatus.BoardFault
            : inRange ? SampleStatus.Valid : SampleStatus.OutOfRange;
        return (new Reading(kelvin, status), new Reading(coldJunction));
    }
}
