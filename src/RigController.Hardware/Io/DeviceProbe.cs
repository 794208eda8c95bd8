using RigController.Control.Seams;
using RigController.Control.Sensing;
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
            using var io =
                DeviceIo.Open(rig, [device, .. junctions.Select(input => input.Connection.Device!)], lines, pwm: false);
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
            if (reading.Status == SampleStatus.Valid && !input.Range.Contains(reading.Value))
            {
                return ($"{input.Name} reads {input.Signal.Format(reading.Value)}.", SampleStatus.OutOfRange.Advice());
            }

            if (reading.Status is not (SampleStatus.Valid or SampleStatus.NotYetRead))
            {
                return ($"{input.Name} gives no reading: {reading.Status.Words()}.", reading.Status.Advice());
            }
        }

        return null;
    }
}
