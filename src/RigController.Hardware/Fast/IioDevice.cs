using System.Globalization;
using RigController.Model.Wiring;

namespace RigController.Hardware.Fast;

/// <summary>An IIO device's folder in sysfs, and the steps that set up its buffer. Failures are thrown as I/O errors.</summary>
internal sealed class IioDevice
{
    private readonly string _all;
    private readonly string _folder;
    private readonly string _elements;

    public IioDevice(DeviceSpec device, string root)
    {
        _all = Path.Combine(root, "sys/bus/iio/devices");
        _folder = Find("iio:device*", device.KernelName);
        Node = Path.Combine(root, "dev", Path.GetFileName(_folder));

        // Before Linux 5.11 the buffer's settings and its channels were in two folders.
        var merged = Path.Combine(_folder, "buffer0");
        Buffer = Directory.Exists(merged) ? merged : Path.Combine(_folder, "buffer");
        _elements = Directory.Exists(merged) ? merged : Path.Combine(_folder, "scan_elements");
        if (!Directory.Exists(_elements))
        {
            throw new IOException("its driver has no buffer.");
        }
    }

    public string Node { get; }

    public string Buffer { get; }

    public static string ElementName(int channel, bool differential) =>
        differential ? $"in_voltage{channel}-voltage{channel + 1}" : $"in_voltage{channel}";

    public static void Write(string folder, string name, object value) =>
        File.WriteAllText(Path.Combine(folder, name), string.Create(CultureInfo.InvariantCulture, $"{value}\n"));

    public bool Has(string element) => File.Exists(Path.Combine(_elements, $"{element}_en"));

    /// <summary>Enables these elements and no others, and returns them in the order of a scan.</summary>
    public List<(string Name, IioElement Element)> Enable(IReadOnlyList<string> names)
    {
        if (names.FirstOrDefault(name => !Has(name)) is { } missing)
        {
            throw new IOException($"it has no channel {missing}.");
        }

        // Some drivers allow only certain sets, so the unwanted go first.
        var switches = Directory.GetFiles(_elements, "*_en").Select(path => Path.GetFileName(path)[..^3]);
        foreach (var name in switches.OrderBy(names.Contains))
        {
            Write(_elements, $"{name}_en", names.Contains(name) ? 1 : 0);
        }

        List<(string Name, IioElement Element)> layout = [];
        foreach (var name in names.OrderBy(name => Number(_elements, $"{name}_index")))
        {
            var after = layout is [.., var (_, last)] ? last.Start + last.Bytes : 0;
            layout.Add((name, IioElement.Parse(File.ReadAllText(Path.Combine(_elements, $"{name}_type")), after)));
        }

        return layout;
    }

    /// <summary>Has the kernel stamp scans on the monotonic clock. False if it cannot stamp them.</summary>
    public bool UseMonotonicStamps()
    {
        var can = Has("in_timestamp") && File.Exists(Path.Combine(_folder, "current_timestamp_clock"));
        if (can)
        {
            Write(_folder, "current_timestamp_clock", "monotonic");
        }

        return can;
    }

    /// <summary>Asks the trigger, or else the device, for a rate, and returns the one it settled on.</summary>
    public double SetRate(string? trigger, double rate)
    {
        var triggers = trigger is null ? [] : new[] { Find("trigger*", trigger) };
        if (trigger is not null)
        {
            Write(_folder, "trigger/current_trigger", trigger);
        }

        var path = triggers.Append(_folder).Select(folder => Path.Combine(folder, "sampling_frequency"))
            .Append(Path.Combine(_folder, "in_voltage_sampling_frequency"))
            .FirstOrDefault(File.Exists)
                ?? throw new IOException("it has no sampling_frequency to set, so it needs a timer as its 'trigger'.");
        Write(path, "", rate.ToString("0.######", CultureInfo.InvariantCulture));
        return Number(path, "")!.Value;
    }

    /// <summary>Volts = (code + offset) × scale. The attributes are a channel's own, or shared by its kind.</summary>
    public (double Offset, double Scale) Calibration(string element)
    {
        string[] owners =
            [element, element.Contains('-', StringComparison.Ordinal) ? "in_voltage-voltage" : "in_voltage", "in_voltage"];
        double? Attribute(string name) =>
            owners.Select(owner => Number(_folder, $"{owner}_{name}")).FirstOrDefault(value => value is not null);
        return (
            Attribute("offset") ?? 0,
            (Attribute("scale") ?? throw new IOException($"it gives no scale for {element}.")) / 1000);
    }

    private static double? Number(string folder, string name) => File.Exists(Path.Combine(folder, name))
        ? double.Parse(File.ReadAllText(Path.Combine(folder, name)), CultureInfo.InvariantCulture)
        : null;

    private string Find(string pattern, string name)
    {
        var seen = (Directory.Exists(_all) ? Directory.GetDirectories(_all, pattern) : [])
            .Order(StringComparer.Ordinal)
            .Select(folder => (Folder: folder, Path: Path.Combine(folder, "name")))
            .Select(entry => (entry.Folder, Name: File.Exists(entry.Path) ? File.ReadAllText(entry.Path).Trim() : ""))
            .ToList();
        var names = string.Join(", ", seen.Select(entry => entry.Name).DefaultIfEmpty("none"));
        return seen.Where(entry => entry.Name == name || Path.GetFileName(entry.Folder) == name).ToList() switch
        {
            [var only] => only.Folder,
            [] => throw new IOException($"{_all} has nothing called '{name}' (it has: {names})."),
            _ => throw new IOException($"several devices are called '{name}', so name its folder instead, such as iio:device0."),
        };
    }
}
