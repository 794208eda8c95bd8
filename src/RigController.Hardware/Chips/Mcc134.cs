using RigController.Analysis;
using RigController.Control.Seams;
using RigController.Hardware.Io;
using RigController.Model.Wiring;

namespace RigController.Hardware.Chips;

/// <summary>Four thermocouples, which a thread of libdaqhats converts once a second.</summary>
internal sealed class Mcc134(DeviceSpec device, InputTap[] inputs, IDaqHat hat) : Driver(device.ToString(), inputs, hat)
{
    /// <summary>The letters in the order of the library's <c>TcTypes</c>.</summary>
    public const string Types = "JKTERSBN";

    public const double OpenValue = -9999;
    public const double OverRangeValue = -8888;
    public const double CommonModeValue = -7777;

    private readonly char _usualType = device.Thermocouple;
    private bool _isSetUp;

    public override long Serve(long now)
    {
        _isSetUp = _isSetUp || SetUp();
        foreach (var input in Inputs)
        {
            if (input.Take(now))
            {
                input.Post(Sample(input.Connection.Channel));
            }
        }

        return NextDue;
    }

    private bool SetUp()
    {
        // The cold junction is read at channel 0, so that one is always enabled.
        var done = hat.WriteThermocoupleType(0, TypeCode(_usualType)) == 0;
        foreach (var input in Inputs)
        {
            if (input.Connection.Thermocouple is { } type)
            {
                done &= hat.WriteThermocoupleType((byte)input.Connection.Channel, TypeCode(type)) == 0;
            }
        }

        return done;
    }

    private static byte TypeCode(char letter) => (byte)Types.IndexOf(letter, StringComparison.Ordinal);

    private Reading Sample(int channel)
    {
        var result = channel == Connection.ColdJunctionChannel
            ? hat.ReadColdJunction(0, out var celsius)
            : hat.ReadTemperature((byte)channel, out celsius);
        return !Heard(_isSetUp && result == 0) ? Reading.Invalid(SampleStatus.BoardFault) : celsius switch
        {
            OpenValue => Reading.Invalid(SampleStatus.OpenCircuit),
            OverRangeValue => Reading.Invalid(SampleStatus.OutOfRange),
            CommonModeValue => Reading.Invalid(SampleStatus.OverVoltage),
            _ => new Reading(celsius + Celsius.Zero),
        };
    }
}
