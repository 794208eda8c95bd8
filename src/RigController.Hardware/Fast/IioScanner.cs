using System.Numerics;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using RigController.Hardware.Buses;
using RigController.Hardware.Io;
using RigController.Hardware.RealTime;
using RigController.Model.Units;
using RigController.Model.Wiring;

namespace RigController.Hardware.Fast;

/// <summary>Buffered capture from any ADC that has a Linux IIO driver.</summary>
internal sealed partial class IioScanner : IScanner
{
    private const string Timestamp = "in_timestamp";
    private const int ReadOnlyWithoutWaiting = 0x800 | 0x80000;
    private const int MostBytesPerRead = 1 << 16;

    // Beyond this, scans would be dropped or repeated too often to call the rate right.
    private const double RateTolerance = 0.005;

    private readonly (IioElement Element, double Offset, double Scale)[] _columns;
    private readonly IioElement? _stamp;
    private readonly SysfsFile _enable;
    private readonly SafeFileHandle _node;
    private readonly byte[] _bytes = new byte[MostBytesPerRead];
    private readonly int _scanSize;
    private readonly int _length;
    private readonly double _actual;
    private int _backlog;

    private IioScanner(DeviceSpec spec, IReadOnlyList<(int Channel, bool Differential)> channels, double rate, string root)
    {
        Channels = channels;
        var device = new IioDevice(spec, root);
        IioDevice.Write(device.Buffer, "enable", 0);
        _actual = device.SetRate(spec.Trigger, rate);
        if (Math.Abs((_actual / rate) - 1) > RateTolerance)
        {
            throw new IOException($"it runs at {Numbers.Format(_actual)} Hz when asked for {Numbers.Format(rate)} Hz.");
        }

        string[] names = [.. channels.Select(channel => IioDevice.ElementName(channel.Channel, channel.Differential))];
        var layout = device.Enable(device.UseMonotonicStamps() ? [.. names, Timestamp] : names);
        IioElement? Element(string name) => layout.Find(entry => entry.Name == name).Element;
        _columns = [.. names.Select(name => (Element(name)!, device.Calibration(name).Offset, device.Calibration(name).Scale))];
        _stamp = Element(Timestamp);
        _scanSize =
            IioElement.Align(layout[^1].Element.Start + layout[^1].Element.Bytes, layout.Max(entry => entry.Element.Bytes));

        // A power of two, since the kernel rounds to one, and at least a second.
        _length = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(rate, 64, 1 << 17));
        IioDevice.Write(device.Buffer, "length", _length);
        _enable = new SysfsFile(Path.Combine(device.Buffer, "enable"));
        var descriptor = OpenNode(device.Node, ReadOnlyWithoutWaiting);
        if (descriptor < 0)
        {
            var reason = Libc.Describe(Libc.Error);
            _enable.Dispose();
            throw new IOException($"{device.Node} cannot be opened: {reason}.");
        }

        _node = new SafeFileHandle(descriptor, ownsHandle: true);
    }

    public IReadOnlyList<(int Channel, bool Differential)> Channels { get; }

    public bool HasStamps => _stamp is not null;

    public static IioScanner Open(DeviceSpec device, IEnumerable<Connection> inputs, double rate, string root)
    {
        try
        {
            return new IioScanner(
                device,
                [.. inputs.Select(input => (input.Channel, input.Differential)).Distinct()],
                rate,
                root);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or FormatException)
        {
            throw DeviceTrouble.Raise(
                $"{device} cannot be set up: {error.Message}",
                "Check that its overlay and any trigger are loaded, that this user may write to it, and its 'name' and rates.");
        }
    }

    public double Start()
    {
        // Enabling the buffer empties it.
        _backlog = 0;
        return _enable.Write(0) && _enable.Write(1) ? _actual : 0;
    }

    public unsafe Scans Read(Span<double> volts, Span<long> stamps)
    {
        var room = Math.Min(stamps.Length, _bytes.Length / _scanSize);
        nint got;
        fixed (byte* bytes = _bytes)
        {
            got = Libc.Read(_node, bytes, room * _scanSize);
        }

        var failed = got < 0 && Libc.Error is not (Libc.WouldBlock or Libc.Interrupted);
        var count = (int)Math.Max(got, 0) / _scanSize;
        for (var i = 0; i < count; i++)
        {
            var scan = _bytes.AsSpan(i * _scanSize, _scanSize);
            stamps[i] = _stamp?.Read(scan) ?? 0;
            for (var column = 0; column < _columns.Length; column++)
            {
                var (element, offset, scale) = _columns[column];
                var code = element.Read(scan);
                volts[(i * _columns.Length) + column] = element.IsClipped(code) ? double.NaN : (code + offset) * scale;
            }
        }

        // Without stamps, a backlog as long as the buffer is the only sign that it was full and dropped scans.
        var backlog = _backlog + count;
        _backlog = count == room ? backlog : 0;
        return new Scans(count, failed || (!HasStamps && backlog >= _length));
    }

    public void Dispose()
    {
        _enable.Write(0);
        _enable.Dispose();
        _node.Dispose();
    }

    [LibraryImport("libc", EntryPoint = "open", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int OpenNode(string path, int flags);
}
