using System.Buffers.Binary;
using RigController.Control.Seams;
using RigController.Hardware.Chips;
using RigController.Hardware.Fast;
using RigController.Hardware.Io;
using RigController.Hardware.Tests.Chips;
using RigController.Model.Diagnostics;

namespace RigController.Hardware.Tests.Fast;

public sealed class IioTests : IDisposable
{
    private const string Device = "sys/bus/iio/devices/iio:device3";

    private readonly ScratchFolder _root = new();
    private long _now;

    public void Dispose() => _root.Dispose();

    [Theory]
    [InlineData("le:s12/16>>4", "F0FF", -1)]
    [InlineData("be:u12/16>>2", "C48F", 0x123)]
    [InlineData("be:s24/32>>8", "800001FF", -0x7FFFFF)]
    [InlineData("le:s64/64>>0", "0100000000000001", 0x0100000000000001)]
    public void An_element_is_loaded_shifted_masked_and_sign_extended(string type, string bytes, long code) =>
        Assert.Equal(code, IioElement.Parse(type, 0).Read(Convert.FromHexString(bytes)));

    [Theory]
    [InlineData("buffer0", "buffer0")]
    [InlineData("buffer", "scan_elements")]
    public void Scans_become_volts_and_a_jump_in_their_stamps_is_a_gap(string buffer, string elements)
    {
        MakeDevice(buffer, elements);
        using var io = Open("name: ad7606, trigger: t0");
        io.BeginTick(0);
        io.Turn();
        Assert.Equal(["1000", "t0", "monotonic", "1", "0", "1"], new[]
        {
            "../trigger0/sampling_frequency", "trigger/current_trigger", "current_timestamp_clock", $"{buffer}/enable",
            $"{elements}/in_voltage1_en", $"{elements}/in_voltage2_en",
        }.Select(name => File.ReadLines(_root[$"{Device}/{name}"]).First()));

        // Scans 3 to 6 were dropped by a full buffer, and the stamps jitter.
        File.AppendAllBytes(_root["dev/iio:device3"], [.. new[] { 0, 1, 2, 7, 8 }.SelectMany(Scan)]);
        _now = 9_000_000;
        io.Turn();
        var values = new double[16];
        Assert.Equal([new Block(0, 3), new Block(7, 2)], [io.ReadBlock(0, values), io.ReadBlock(0, values)]);
        Assert.Equal(-0.014, values[0], 1e-12);
        Assert.Equal([new Block(0, 3), new Block(7, 2)], [io.ReadBlock(1, values), io.ReadBlock(1, values)]);
        Assert.Equal((1008 - 100) * 0.5e-3, values[1], 1e-12);
    }

    [Theory]
    [InlineData("name: ad7607, trigger: t0", "nothing called 'ad7607' (it has: ad7606)")]
    [InlineData("name: ad7606", "no sampling_frequency")]
    [InlineData("name: ad7606, trigger: t0, differential: true", "no channel in_voltage2-voltage3")]
    public void A_device_that_cannot_do_what_is_asked_is_refused(string keys, string cause)
    {
        MakeDevice("buffer0", "buffer0");
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => Open(keys)).Message);
    }

    private static byte[] Scan(int number)
    {
        var scan = new byte[16];
        BinaryPrimitives.WriteUInt16BigEndian(scan, (ushort)(1000 + number));
        BinaryPrimitives.WriteInt16LittleEndian(scan.AsSpan(2), (short)(-number << 4));
        BinaryPrimitives.WriteInt64LittleEndian(scan.AsSpan(8), (number * 1_000_000L) + (number % 2 * 300_000));
        return scan;
    }

    private DeviceIo Open(string keys)
    {
        var rig = Bench.RigOf(
            $"adc: {{chip: iio, {keys}}}",
            "a: {device: adc, channel: 2, unit: V, rate: 1 kHz}, b: {device: adc, channel: 0, unit: V, rate: 1 kHz}");
        return new DeviceIo(rig, rig.Devices, new Drivers(null!, new Timeline(() => _now), _root.Root), pwm: false);
    }

    private void MakeDevice(string buffer, string elements)
    {
        (string Name, string Text)[] files =
        [
            ("name", "ad7606"), ("current_timestamp_clock", "realtime"), ("trigger/current_trigger", ""),
            ("in_voltage_scale", "2"), ("in_voltage0_scale", "0.5"), ("in_voltage0_offset", "-100"),
            ($"{buffer}/enable", "0"), ("../trigger0/name", "t0"), ("../trigger0/sampling_frequency", "100"),
        ];
        (string Name, string Type)[] channels =
        [
            ("voltage0", "be:u16/16>>0"), ("voltage1", "le:s12/16>>4"), ("voltage2", "le:s12/16>>4"),
            ("timestamp", "le:s64/64>>0"),
        ];
        var attributes = channels.SelectMany((channel, i) => new[] { ("en", "1"), ("index", $"{i}"), ("type", channel.Type) }
            .Select(pair => ($"{elements}/in_{channel.Name}_{pair.Item1}", pair.Item2)));
        foreach (var (name, text) in files.Concat(attributes))
        {
            _root.Write($"{Device}/{name}", $"{text}\n");
        }

        _root.Write("dev/iio:device3", "");
    }
}
