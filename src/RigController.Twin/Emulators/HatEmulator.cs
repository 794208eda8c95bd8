using System.Numerics;
using RigController.Analysis;
using RigController.Analysis.Sensors;
using RigController.Control.Seams;
using RigController.Model.Wiring;

namespace RigController.Twin.Emulators;

/// <summary>An MCC 118, 128 or 134 as libdaqhats presents it. Their firmware's protocol is the library's business.</summary>
internal sealed class HatEmulator(Socket socket) : Emulator(socket), IDaqHat
{
    private const int BadParameter = -1;
    private const int Busy = -2;
    private const int NoScan = -6;
    private const int NoAnswer = -7;
    private const byte Disabled = 0xFF;
    private const double Timebase = 16e6;

    private static readonly double[] _ranges = [10, 5, 2, 1];

    private readonly byte[] _types = [Disabled, Disabled, Disabled, Disabled];
    private readonly double[] _celsius = new double[4];
    private double _updateAt;
    private double _range = 10;
    private bool _differential;
    private byte _mask;
    private double _rate;
    private double _startedAt;
    private long _buffer;
    private long _taken;
    private ushort _overrun;

    /// <summary>How much faster than it should its crystal runs, as a fraction.</summary>
    public double ClockError { get; set; }

    private int Result => Fault == LinkFault.None ? 0 : NoAnswer;

    /// <summary>Ends the scan as the board does when the Pi fails to empty it in time.</summary>
    public void Overrun() => _overrun = 1;

    public override void PowerOn() => _updateAt = double.NegativeInfinity;

    public override void CatchUp()
    {
        if (Now < _updateAt)
        {
            return;
        }

        _updateAt = Now + 1;
        for (var channel = 0; channel < _types.Length; channel++)
        {
            _celsius[channel] =
                _types[channel] == Disabled ? 0 : Convert(LeadOn(channel), Lead.TypeOf("JKTERSBN"[_types[channel]]));
        }
    }

    public int WriteThermocoupleType(byte channel, byte type)
    {
        _types[channel] = type;
        _updateAt = double.NegativeInfinity;
        return Result;
    }

    public int ReadTemperature(byte channel, out double celsius)
    {
        CatchUp();
        celsius = _celsius[channel];
        return _types[channel] == Disabled ? BadParameter : Result;
    }

    public int ReadColdJunction(byte channel, out double celsius)
    {
        celsius = BoardTemperature - Celsius.Zero;
        return Result;
    }

    public int WriteModeAndRange(byte mode, byte range)
    {
        (_differential, _range) = (mode == 1, _ranges[range]);
        return Device.Part != Part.Mcc128 ? BadParameter : _mask != 0 ? Busy : Result;
    }

    public int ActualRate(byte channels, double rate, out double actual)
    {
        actual = Timebase / Math.Round(Timebase / rate);
        return channels * rate > 100e3 ? BadParameter : 0;
    }

    public int StartScan(byte channelMask, uint bufferScans, double rate, uint options)
    {
        if (_mask != 0 || Result != 0)
        {
            return _mask != 0 ? Busy : Result;
        }

        if (options != 0x10 || ActualRate((byte)BitOperations.PopCount(channelMask), rate, out _rate) != 0)
        {
            return BadParameter;
        }

        (_mask, _startedAt, _taken, _overrun) = (channelMask, Now, 0, 0);
        _buffer = Math.Max(bufferScans, rate <= 100 ? 1000 : rate <= 10e3 ? 10_000 : 100_000);
        return 0;
    }

    public int ReadScan(Span<double> volts, out ushort status, out uint scans)
    {
        (status, scans) = (0, 0);
        if (_mask == 0 || Result != 0)
        {
            return _mask == 0 ? NoScan : Result;
        }

        var rate = _rate * (1 + ClockError);
        var waiting = (long)(((Now - _startedAt) * rate) + 1e-6) + 1 - _taken;
        _overrun |= (ushort)(waiting > _buffer ? 2 : 0);
        status = _overrun != 0 ? _overrun : (ushort)(4 | 8);
        scans = _overrun != 0 ? 0 : (uint)Math.Min(waiting, volts.Length / BitOperations.PopCount(_mask));
        var at = 0;
        for (var scan = 0; scan < scans; scan++, _taken++)
        {
            for (var channel = 0; channel < 8; channel++)
            {
                if ((_mask & (1 << channel)) != 0)
                {
                    volts[at++] = Digitise(channel, _startedAt + (_taken / rate));
                }
            }
        }

        return 0;
    }

    public void EndScan() => _mask = 0;

    private double Digitise(int channel, double time)
    {
        var volts = _differential ? LeadOn(channel)?.Volts(time) ?? 0 : TerminalVolts(channel, time);
        var step = 2 * _range / (Device.Part == Part.Mcc118 ? 4096 : 65536);
        return Math.Clamp(Math.Round(volts / step) * step, -_range, _range - step);
    }

    private double Convert(Lead? lead, ThermocoupleType type) => lead?.Sensed.Status switch
    {
        null or SampleStatus.OpenCircuit => -9999,
        SampleStatus.ShortToGround => BoardTemperature - Celsius.Zero,
        SampleStatus.Valid =>
            Thermocouple.TryTemperature(type, lead.Emf(lead.Sensed.Value, BoardTemperature), BoardTemperature, out var kelvin)
                ? kelvin - Celsius.Zero
                : -8888,
        _ => -7777,
    };
}
