using RigController.Control.Seams;
using RigController.Model.Wiring;

namespace RigController.Hardware.Fast;

/// <summary>A continuous scan of an MCC 118 or 128.</summary>
internal sealed class HatScanner(DeviceSpec device, IEnumerable<int> channels, double rate, IDaqHat hat) : IScanner
{
    public const uint Continuous = 0x10;
    public const ushort HardwareOverrun = 1;
    public const ushort BufferOverrun = 2;
    public const ushort Running = 8;

    private const double BufferSeconds = 2;

    private readonly (int Channel, bool Differential)[] _channels =
        [.. channels.Distinct().Order().Select(channel => (channel, device.Differential))];

    private readonly byte _range = (byte)device.Part.FullScales.ToList().IndexOf(device.FullScale);
    private readonly bool _hasRanges = device.Part == Part.Mcc128;

    public IReadOnlyList<(int Channel, bool Differential)> Channels => _channels;

    public bool HasStamps => false;

    public double Start()
    {
        var mask = 0;
        foreach (var (channel, _) in _channels)
        {
            mask |= 1 << channel;
        }

        hat.EndScan();
        return (!_hasRanges || hat.WriteModeAndRange(device.Differential ? (byte)1 : (byte)0, _range) == 0)
            && hat.ActualRate((byte)_channels.Length, rate, out var actual) == 0
            && hat.StartScan((byte)mask, (uint)(BufferSeconds * rate), rate, Continuous) == 0
            ? actual
            : 0;
    }

    public Scans Read(Span<double> volts, Span<long> stamps)
    {
        // An overrun ends the scan though the call succeeds, and after one the library's buffer may have been overwritten.
        var failed = hat.ReadScan(volts, out var status, out var scans) != 0;
        if (failed || (status & (HardwareOverrun | BufferOverrun)) != 0)
        {
            return new Scans(0, Ended: true);
        }

        var clipped = device.FullScale * (1 - (1.0 / 2048));
        foreach (ref var sample in volts[..((int)scans * _channels.Length)])
        {
            sample = Math.Abs(sample) < clipped ? sample : double.NaN;
        }

        return new Scans((int)scans, Ended: (status & Running) == 0);
    }

    public void Dispose()
    {
        hat.EndScan();
        hat.Dispose();
    }
}
