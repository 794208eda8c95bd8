using RigController.Control.Seams;
using RigController.Hardware.Io;
using RigController.Hardware.RealTime;
using RigController.Model.Wiring;

namespace RigController.Hardware.Chips;

/// <summary>A converter of one temperature that runs by itself once set up.</summary>
internal abstract class Thermometer(DeviceSpec device, InputTap[] inputs, IPort port) : Driver(device.ToString(), inputs, port)
{
    // Longer than the first conversion of any of them, open-circuit test included. Until then the registers hold zero.
    private const long FirstConversion = 250 * MonotonicClock.Millisecond;

    // One garbled frame is noise. Setting the chip up again would cost further samples, so that waits for a second.
    private const int FailuresBeforeSetUp = 2;

    private long? _readyAt;

    protected IPort Port => port;

    public override long Serve(long now)
    {
        if (_readyAt is null)
        {
            SetUp();
            _readyAt = now + FirstConversion;
        }

        if (now < _readyAt || now < NextDue)
        {
            return Math.Max(_readyAt.Value, NextDue);
        }

        var (sensor, coldJunction) = Sample();
        foreach (var input in Inputs)
        {
            if (input.Take(now))
            {
                input.Post(input.Connection.Channel == Connection.ColdJunctionChannel ? coldJunction : sensor);
            }
        }

        if (!Heard(sensor.Status != SampleStatus.BoardFault) && Failures >= FailuresBeforeSetUp)
        {
            _readyAt = null;
            return now;
        }

        return NextDue;
    }

    protected static (Reading Sensor, Reading ColdJunction) BoardFault() =>
        (Reading.Invalid(SampleStatus.BoardFault), Reading.Invalid(SampleStatus.BoardFault));

    /// <summary>Writes the settings. Whether they arrived shows in each later frame.</summary>
    protected abstract void SetUp();

    protected abstract (Reading Sensor, Reading ColdJunction) Sample();
}
