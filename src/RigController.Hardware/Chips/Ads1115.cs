using System.Buffers.Binary;
using RigController.Control.Seams;
using RigController.Hardware.Io;
using RigController.Hardware.RealTime;
using RigController.Model.Wiring;

namespace RigController.Hardware.Chips;

/// <summary>
/// Converts one input at a time and leaves the bus free meanwhile. The library's binding polls the bus until each
/// conversion ends, which would keep relays on the same bus waiting.
/// </summary>
internal sealed class Ads1115 : Driver
{
    private const byte ConversionRegister = 0;
    private const byte ConfigRegister = 1;
    private const int StartOrIdle = 0x8000;
    private const int SingleShotWithoutComparator = 0x0103;

    // Slower rates average more noise away, but below 64 S/s a reading would be old before it was finished.
    private const int SlowestRateCode = 3;

    private static readonly int[] _dataRates = [8, 16, 32, 64, 128, 250, 475, 860];
    private static readonly double[] _fullScales = [6.144, 4.096, 2.048, 1.024, 0.512, 0.256];

    private readonly IPort _port;
    private readonly Timeline _timeline;
    private readonly int _rateCode = SlowestRateCode;
    private InputTap? _converting;
    private long _doneAt;

    public Ads1115(DeviceSpec device, InputTap[] inputs, IPort port, Timeline timeline)
        : base(device.ToString(), inputs, port)
    {
        _port = port;
        _timeline = timeline;
        var shortest = inputs.Min(input => input.Period);
        long Round() => inputs.Length * (ConversionTime + MonotonicClock.Millisecond);
        while (_rateCode < _dataRates.Length - 1 && Round() > shortest / 2)
        {
            _rateCode++;
        }

        foreach (var input in inputs)
        {
            input.Lead = Math.Min(input.Period, input.Lead + Round());
        }
    }

    // Its oscillator may be 10 % slow, and it takes 25 µs to wake.
    private long ConversionTime => Timeline.Nanoseconds((1 / (0.9 * _dataRates[_rateCode])) + 25e-6);

    public override long Serve(long now)
    {
        if (_converting is { } input)
        {
            if (now < _doneAt)
            {
                return _doneAt;
            }

            input.Post(Collect(input, now));
            _converting = null;
            return now;
        }

        var next = Inputs[0];
        foreach (var other in Inputs)
        {
            next = other.Due < next.Due ? other : next;
        }

        if (!next.Take(now))
        {
            return next.Due;
        }

        var config = Config(next.Connection);
        if (!_port.Transfer([ConfigRegister, (byte)(config >> 8), (byte)config], []))
        {
            Heard(false);
            next.Post(Reading.Invalid(SampleStatus.BoardFault));
            return NextDue;
        }

        // The conversion starts when the write ends, which on a slow bus is well after it began.
        _converting = next;
        return _doneAt = _timeline.Now + ConversionTime;
    }

    private int Config(Connection connection)
    {
        var multiplexer = !connection.Differential ? 4 + connection.Channel : connection.Channel == 0 ? 0 : 3;
        var range = Array.IndexOf(_fullScales, connection.FullScale);
        return StartOrIdle | (multiplexer << 12) | (range << 9) | (_rateCode << 5) | SingleShotWithoutComparator;
    }

    private Reading Collect(InputTap input, long now)
    {
        // The settings read back prove that the conversion has ended and was of this channel.
        Span<byte> reply = stackalloc byte[2];
        var answered = _port.Transfer([ConfigRegister], reply)
            && BinaryPrimitives.ReadUInt16BigEndian(reply) == Config(input.Connection)
            && _port.Transfer([ConversionRegister], reply);
        var code = BinaryPrimitives.ReadInt16BigEndian(reply);
        return !Heard(answered) ? Reading.Invalid(SampleStatus.BoardFault)
            : code is short.MinValue or short.MaxValue ? Reading.Invalid(SampleStatus.OutOfRange)
            : input.FromVolts(code * input.Connection.FullScale / 32768, now);
    }
}
