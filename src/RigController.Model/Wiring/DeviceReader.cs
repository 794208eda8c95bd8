using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using RigController.Model.Diagnostics;
using RigController.Model.Units;
using RigController.Model.Yaml;

namespace RigController.Model.Wiring;

/// <summary>Reads the <c>devices</c> section.</summary>
internal static partial class DeviceReader
{
    private const double UsualReference = 3.3;

    public static IReadOnlyList<DeviceSpec> Read(IReadOnlyList<(Scalar Name, Fields Fields)> entries)
    {
        var devices = entries.Select(entry => ReadSettings(entry.Name, entry.Fields)).ToArray();

        // Decoders are placed before the chips behind them, and chips with a select pin take what is left.
        var order = Enumerable.Range(0, devices.Length)
            .OrderBy(i => devices[i].Part.Role == Role.Decoder ? 0 : entries[i].Fields.Has("cs") ? 2 : 1);
        foreach (var i in order.Where(i => devices[i].Part != Part.Unknown).ToList())
        {
            devices[i] = Locate(devices[i], entries[i].Fields, devices);
        }

        return devices;
    }

    /// <summary>Reads <c>full_scale</c> as one of the part's ranges.</summary>
    public static double? FullScale(Fields fields, Part part)
    {
        if (part.FullScales.Count == 0 || fields.Positive("full_scale", Dimension.Voltage) is not { } volts)
        {
            return null;
        }

        if (part.FullScales.FirstOrDefault(range => Math.Abs(range - volts) < 1e-6) is > 0 and var known)
        {
            return known;
        }

        var ranges = string.Join(", ", part.FullScales.Order().Select(range => $"{Numbers.Format(range)} V"));
        fields.Error("full_scale", $"The {part.Label} has no range of {Numbers.Format(volts)} V.", $"Use one of: {ranges}.");
        return null;
    }

    private static DeviceSpec ReadSettings(Scalar name, Fields fields)
    {
        var chip = fields.Choice("chip");
        if (Part.All.FirstOrDefault(known => known.Chip == chip) is not { } part)
        {
            return new DeviceSpec(name.Text, name.Place, Part.Unknown);
        }

        string[] located = part.Link switch
        {
            Link.Spi => part.Role == Role.Decoder ? ["bus"] : ["bus", "cs"],
            Link.Kernel => ["bus"],
            _ => ["bus", "address"],
        };
        Terminals.AllowOnly(fields, WiringReader.DeviceShape.Keys, $"the {part.Label}", ["chip", .. located, .. part.Keys]);
        var nominal = fields.Positive("nominal", Dimension.Resistance) ?? 100;
        var device = new DeviceSpec(name.Text, name.Place, part)
        {
            Thermocouple = fields.Choice("type")?[0] ?? 'K',
            Reference = fields.Positive("reference", Dimension.Voltage) ?? UsualReference,
            FullScale = FullScale(fields, part) ?? (part.FullScales is [var usual, ..] ? usual : 0),
            Differential = fields.Flag("differential") ?? false,
            FiftyHertz = IsFiftyHertz(fields),
            Wires = fields.Integer("wires", 2, 4) ?? 4,
            Nominal = nominal,
            ReferenceResistor = fields.Positive("reference_resistor", Dimension.Resistance) ?? 4.3 * nominal,
            KernelName = fields.Text("name") ?? "",
            Trigger = fields.Text("trigger"),
            Pins = part.Role == Role.Decoder ? DecoderPins(fields, part) : [],
        };
        CheckSettings(device, fields);
        return device;
    }

    private static void CheckSettings(DeviceSpec device, Fields fields)
    {
        if (device.Part == Part.Max31855 && device.Thermocouple == 'B')
        {
            fields.Error("type", "No MAX31855 is made for type B.", "Use a max31856.");
        }

        if (device.Reference > 5.5)
        {
            fields.Error(
                "reference",
                $"The {device.Part.Label} takes a reference of at most 5.5 V.",
                "Scale the signal with 'gain'.");
        }

        if (device.ReferenceResistor <= device.Nominal)
        {
            fields.Error("reference_resistor", "The reference resistor must be larger than the RTD.", "Four times is usual.");
        }

        if (device.Part == Part.Iio && !fields.Has("name"))
        {
            fields.Error("name", "An IIO device needs its 'name'.", "See /sys/bus/iio/devices/iio:device*/name on the Pi.");
        }
    }

    private static bool IsFiftyHertz(Fields fields)
    {
        var mains = fields.Constant("mains", Dimension.Frequency);
        if (mains is not (null or 50 or 60))
        {
            fields.Error("mains", "The filter rejects 50 Hz or 60 Hz only.", "Write one of those.");
        }

        return mains == 50;
    }

    private static int[] DecoderPins(Fields fields, Part part)
    {
        var needed = BitOperations.Log2((uint)part.Channels);
        var items = fields.Items("pins");
        if (items.Count != needed)
        {
            fields.Error(
                "pins",
                $"The {part.Label} needs {needed} address pins.",
                "List their GPIO numbers, like pins: [22, 23, 24].");
            return [];
        }

        return [.. items.Select(item => Terminals.Gpio(fields, item, "pins")).OfType<int>()];
    }

    private static DeviceSpec Locate(DeviceSpec device, Fields fields, DeviceSpec[] all)
    {
        var text = fields.Text("bus");
        switch (device.Part.Link)
        {
            case Link.Hat:
                if (text is not (null or "spi0" or "spi0.0"))
                {
                    fields.Error("bus", $"The {device.Part.Label} always uses spi0.0.", "Leave 'bus' out.");
                }

                return device with { Bus = Bus.Spi0, Address = Address(fields, device.Part) };
            case Link.I2c:
                return device with { Bus = I2cBus(fields, device.Part), Address = Address(fields, device.Part) };
            case Link.Kernel when text is null or ['i', ..]:
                return device with { Bus = text is null ? null : I2cBus(fields, device.Part) };
            default:
                return OnSpi(device, fields, all);
        }
    }

    private static Bus? I2cBus(Fields fields, Part part)
    {
        var text = fields.Text("bus") ?? "i2c1";
        if (text is "i2c0" or "i2c1")
        {
            return new Bus(false, text[^1] - '0');
        }

        fields.Error(
            "bus",
            $"The {part.Label} cannot be on {Spelling.Quote(text)}.",
            "Write 'bus: i2c1', and any address under 'address'.");
        return null;
    }

    private static int Address(Fields fields, Part part)
    {
        var (first, last) = part.Addresses;
        if (fields.Text("address") is not { } text)
        {
            return first;
        }

        var hex = text.StartsWith("0x", StringComparison.OrdinalIgnoreCase);
        var style = hex ? NumberStyles.AllowHexSpecifier : NumberStyles.None;
        if (int.TryParse(text.AsSpan(hex ? 2 : 0), style, CultureInfo.InvariantCulture, out var address)
            && address >= first && address <= last)
        {
            return address;
        }

        var range = part.Link == Link.Hat ? $"{first} to {last}" : $"0x{first:X2} to 0x{last:X2}";
        fields.Error("address", $"The {part.Label} cannot have the address {Spelling.Quote(text)}.", $"Use one from {range}.");
        return first;
    }

    private static DeviceSpec OnSpi(DeviceSpec device, Fields fields, DeviceSpec[] all)
    {
        const string Choices = "Use spi0.0, spi0.1, spi1.0, spi1.1 or spi1.2; for more chips, write 'bus: spi0' and a 'cs' pin.";
        var text = fields.Text("bus");
        var match = BusPattern().Match(text ?? "");
        var name = match.Groups[1].Value;
        int? number = match.Groups[2].Success ? int.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture) : null;
        var selectable = device.Part is { Link: Link.Spi, Role: not Role.Decoder };
        if (selectable && all.FirstOrDefault(other => other.Name == name && other.Part.Role == Role.Decoder) is { } decoder)
        {
            if (number < decoder.Part.Channels && !fields.Has("cs"))
            {
                return device with { Bus = decoder.Bus, Select = decoder.Select, Decoder = decoder, Address = number.Value };
            }

            var outputs = $"{name}.0 to {name}.{decoder.Part.Channels - 1}";
            fields.Error(
                "bus",
                $"A chip behind {name} is selected by one of its outputs.",
                $"Use one of {outputs}, and no 'cs'.");
            return device;
        }

        var bus = name == "spi1" ? Bus.Spi1 : Bus.Spi0;
        var selects = Header.Selects(bus).Count;
        if (name is not ("spi0" or "spi1") || number >= selects || (number is null && !fields.Has("cs")))
        {
            var problem = text is null ? "needs a 'bus'" : $"cannot be on {Spelling.Quote(text)}";
            fields.Error("bus", $"The {device.Part.Label} {problem}.", Choices);
            return device;
        }

        number ??= Enumerable.Range(0, selects).FirstOrDefault(
            select => !all.Any(other => other.Bus == bus && other.Select == select && other.SelectGpio is null), selects - 1);
        return device with { Bus = bus, Select = number.Value, SelectGpio = Terminals.Gpio(fields, fields["cs"], "cs") };
    }

    [GeneratedRegex(@"^(\w+)(?:\.([0-9]{1,3}))?\z")]
    private static partial Regex BusPattern();
}
