using System.Globalization;
using RigController.Model.Diagnostics;
using RigController.Model.Rigs;
using RigController.Model.Wiring;
using RigController.Model.Yaml;

namespace RigController.Model.Panels;

/// <summary>Reads the <c>panel</c> section: the display and controls at the rig.</summary>
internal static class PanelReader
{
    public static readonly Shape Shape = new(
        "the panel",
        "The display and controls at the rig. Each pin is a GPIO number, or P0 to P7 on the panel's expander.",
        new("lcd", "The I2C address of the 20x4 display's PCF8574 backpack, such as 0x27.") { Required = true },
        new("bus", "Its I2C bus. Default: i2c1.") { Choices = ["i2c1", "i2c0"] },
        new("expander", "The I2C address of a second PCF8574, for buttons and lamps."),
        new("encoder", "The GPIO numbers of the encoder's A and B. Swap them to reverse it.", Form.Values) { Required = true },
        new("push", "The pin of the encoder's push button, which closes to ground.") { Required = true },
        new("start", "The pin of the START button, which closes to ground.") { Required = true },
        new("arm", "The pin of the arm key, which closes to ground; or the name of a switch input."),
        new("ready_lamp", "The pin of the lamp that is lit between runs."),
        new("running_lamp", "The pin of the lamp that is lit during a run."),
        new("tripped_lamp", "The pin of the lamp that is lit after a trip, and flashes for an alarm."),
        new("buzzer", "The pin of a buzzer that makes its own tone."));

    public static PanelSpec? Read(Fields rig)
    {
        if (rig.Section("panel", Shape) is not { } fields)
        {
            return null;
        }

        var switches =
            (rig["inputs"] as Mapping)?.Entries.Where(input => input.Value is Mapping keys && keys["unit"] is null) ?? [];
        var armInput = switches.Select(input => input.Key.Text).FirstOrDefault(name => name == (fields["arm"] as Scalar)?.Text);
        var panel = new PanelSpec
        {
            Place = fields.Place,
            Bus = new Bus(IsSpi: false, fields.Choice("bus") == "i2c0" ? 0 : 1),
            LcdAddress = Address(fields, "lcd") ?? 0,
            ExpanderAddress = Address(fields, "expander"),
            Encoder = Encoder(fields),
            Push = Pin(fields, "push"),
            Start = Pin(fields, "start"),
            ArmPin = armInput is null ? Pin(fields, "arm") : null,
            ArmInput = armInput,
            ReadyLamp = Pin(fields, "ready_lamp"),
            RunningLamp = Pin(fields, "running_lamp"),
            TrippedLamp = Pin(fields, "tripped_lamp"),
            Buzzer = Pin(fields, "buzzer"),
        };
        CheckExpander(panel, fields);
        if (!rig.Has("stop"))
        {
            rig.Error(
                "panel",
                "A panel that can start a run needs a STOP button.",
                "Add it as a switch input, and name that in 'stop'.");
        }

        return panel;
    }

    /// <summary>Finds the rig's devices that are at one of the panel's addresses.</summary>
    public static void CheckAddresses(RigModel rig, Findings findings)
    {
        foreach (
            var device in rig.Devices.Where(device =>
                rig.Panel is { } panel
                && device.Bus == panel.Bus
                && (device.Address == panel.LcdAddress || device.Address == panel.ExpanderAddress)))
        {
            findings.Error(
                device.Place,
                $"{device.Name} and the panel are both on {device.Location}.",
                "Give each its own address.");
        }
    }

    private static int? Address(Fields fields, string key)
    {
        if (fields.Text(key) is not { } text)
        {
            return null;
        }

        if (
            text is ['0', 'x' or 'X', .. var digits]
            && int.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var address)
            && address is (>= 0x20 and <= 0x27) or (>= 0x38 and <= 0x3F))
        {
            return address;
        }

        fields.Error(
            key,
            $"A PCF8574 cannot be at {Spelling.Quote(text)}.",
            "Give 0x20 to 0x27, or 0x38 to 0x3F for a PCF8574A.");
        return null;
    }

    private static List<PanelPin> Encoder(Fields fields)
    {
        var pins = fields.Scalars("encoder");
        if (fields.Has("encoder") && (pins.Count != 2 || pins.Any(pin => pin.Text.StartsWith('P'))))
        {
            fields.Error(
                "encoder",
                "The encoder takes two header pins: an expander is too slow for it.",
                "Write it like [19, 20].");
            return [];
        }

        return [.. pins.Zip("AB", (pin, letter) => HeaderPin(fields, pin, "encoder", $"encoder {letter}")).OfType<PanelPin>()];
    }

    private static PanelPin? Pin(Fields fields, string key)
    {
        var use = key.Replace('_', ' ');
        switch (fields.Scalar(key))
        {
            case null:
                return null;
            case { Text: ['P', >= '0' and <= '7' and var digit] } pin when fields.Has("expander"):
                return new PanelPin(use, digit - '0', IsOnExpander: true, pin.Place);
            case { Text: [>= '0' and <= '9', ..] } pin:
                return HeaderPin(fields, pin, key, use);
            case var other:
                fields.Error(
                    key,
                    $"{Spelling.Quote(other.Text)} is not a pin of the panel.",
                    $"Give a GPIO number, or P0 to P7 with an 'expander'{(key == "arm" ? ", or a switch input's name" : "")}.");
                return null;
        }
    }

    private static PanelPin? HeaderPin(Fields fields, Scalar pin, string key, string use) =>
        Terminals.Gpio(fields, pin, key) is { } gpio ? new PanelPin(use, gpio, IsOnExpander: false, pin.Place) : null;

    // Header pins are checked with all the others of the rig.
    private static void CheckExpander(PanelSpec panel, Fields fields)
    {
        foreach (
            var shared in panel.Pins.Where(pin => pin.IsOnExpander).GroupBy(pin => pin.Number).Where(pins => pins.Count() > 1))
        {
            var uses = string.Join(" and ", shared.Select(pin => pin.Use));
            fields.Findings.Error(shared.Last().Place, $"P{shared.Key} is used twice: for {uses}.", "Give each its own pin.");
        }

        if (panel.ExpanderAddress == panel.LcdAddress)
        {
            fields.Error(
                "expander",
                $"The display and the expander are both at 0x{panel.LcdAddress:X2}.",
                "Give each its own address.");
        }
    }
}
