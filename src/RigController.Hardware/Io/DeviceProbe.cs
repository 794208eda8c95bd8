using RigController.Control.Seams;
using RigController.Hardware.Buses;
using RigController.Hardware.Gpio;
using RigController.Model.Diagnostics;
using RigController.Model.Rigs;
using RigController.Model.Wiring;

namespace RigController.Hardware.Io;

/// <summary>Tries one device with its real driver, for <c>rig doctor</c>. Its outputs are put in their safe state.</summary>
internal static class DeviceProbe
{
    /// <summary>Null if the device answers and its sensors are sound.</summary>
    public static (string Problem, string Fix)? Check(RigModel rig, DeviceSpec device, IOutputLines lines)
    {
        var inputs = rig.Inputs.Where(input => input.Connection.Device == device).ToList();
        var junctions = rig.Inputs.Where(other => inputs.Any(input => input.Connection.ColdJunctionInput == other.Name));
        try
        {
            using var io = DeviceIo.Open(rig, [device, .. junctions.Select(input => input.Connection.Device!)], lines, pwm: false);
            return Judge(io, inputs);
        }
        catch (BadInputException error)
        {
            return DeviceTrouble.Of(error);
        }
    }

    /// <summary>The first of the inputs whose latest reading is a fault, and what usually causes that.</summary>
    public static (string Problem, string Fix)? Judge(IRigIo io, IEnumerable<InputSpec> inputs)
    {
        foreach (var input in inputs)
        {
            var reading = io.Read(input.Signal.Index);
            (string What, string Fix)? trouble = reading.Status switch
            {
                SampleStatus.Valid when !input.Range.Contains(reading.Value) =>
                    ($"reads {input.Signal.Format(reading.Value)}, outside its range", "Check the sensor, its polarity and its 'scale'."),
                SampleStatus.Valid or SampleStatus.NotYetRead => null,
                SampleStatus.OpenCircuit => ("is an open circuit", "Check the sensor's plug and leads."),
                SampleStatus.ShortToGround => ("is shorted, or touches ground", "Check its insulation, or use an ungrounded probe."),
                SampleStatus.ShortToSupply => ("is shorted to the supply", "Check its insulation."),
                SampleStatus.OverVoltage => ("is outside the converter's supply", "Isolate the sensor from live or floating metal."),
                SampleStatus.BrokenLoop => ("carries under 3.6 mA", "Check the loop's supply, its wiring and its 'shunt'."),
                SampleStatus.OutOfRange => ("is beyond what its converter can measure", "Check the sensor, 'gain' and 'full_scale'."),
                _ => ("cannot be read", "Check its device's power and data lines."),
            };
            if (trouble is var (what, fix))
            {
                return ($"{input.Name} {what}.", fix);
            }
        }

        return null;
    }
}
