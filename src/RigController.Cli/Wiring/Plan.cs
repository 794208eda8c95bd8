using System.Text;
using RigController.Model.Rigs;
using RigController.Model.Wiring;
using RigController.Records.Export;

namespace RigController.Cli.Wiring;

/// <summary>Every file of a rig's wiring plan. The same rig always gives the same bytes.</summary>
internal static class Plan
{
    public const string Overview = "plan.md";

    private const string ConfigHeading =
        "# From 'rig wiring': add these lines to the end of /boot/firmware/config.txt, and reboot.";

    public static IReadOnlyDictionary<string, string> Files(RigModel rig)
    {
        rig = rig with { Devices = [.. rig.Devices, .. PanelWiring.Devices(rig.Panel)] };
        var circuits = Circuit.AllOf(rig);
        OrderedDictionary<string, string> sheets = new() { ["header.svg"] = HeaderSheet.Draw(rig) };
        AddSheets(sheets, "connections", ConnectionSheets.Draw(rig, circuits));
        AddSheets(sheets, "safety-chain", SafetySheets.Draw(rig));
        var (pins, terminals, parts) = (PinTable(rig), TerminalTable.Rows(rig, circuits), PartsList.Rows(rig, circuits));
        string[] overview =
        [
            Sheet.Notice,
            $"# Wiring of {Markdown.Text(rig.Title)}",
            "",
            "Go through [the checklist](checklist.md) as you build, and add [these lines](config.txt) to the Pi's `config.txt`.",
            "A qualified person must design and inspect the mains and gas work; this plan covers neither.",
            .. sheets.Keys.SelectMany(name => (string[])["", $"![{Path.GetFileNameWithoutExtension(name)}]({name})"]),
            .. Markdown.Table("Pins", pins),
            .. Markdown.Table("Terminals", terminals),
            .. Markdown.Table("Parts", parts),
        ];
        return new OrderedDictionary<string, string>([new(Overview, Joined(overview)), .. sheets])
        {
            ["pins.csv"] = Csv(pins),
            ["terminals.csv"] = Csv(terminals),
            ["parts.csv"] = Csv(parts),
            ["config.txt"] = Joined([ConfigHeading, .. BootConfig.Lines(rig)]),
            ["checklist.md"] = Joined(Checklist.Lines(rig, circuits)),
        };
    }

    private static void AddSheets(OrderedDictionary<string, string> sheets, string name, IReadOnlyList<string> drawn)
    {
        foreach (var (index, sheet) in drawn.Index())
        {
            sheets[$"{name}-{index + 1}.svg"] = sheet;
        }
    }

    private static List<string[]> PinTable(RigModel rig) =>
    [
        ["pin", "name", "use"],
        .. HeaderPin.AllOf(rig).Select(pin => (string[])[$"{pin.Position}", pin.Name, pin.Use?.Use ?? ""]),
    ];

    private static string Joined(IEnumerable<string> lines) => string.Join('\n', lines) + '\n';

    private static string Csv(IEnumerable<string[]> rows)
    {
        using MemoryStream bytes = new();
        using (CsvWriter writer = new(bytes))
        {
            foreach (var row in rows)
            {
                writer.Row(row.Select(cell => cell.Replace('\u00A0', ' ')));
            }
        }

        return Encoding.UTF8.GetString(bytes.ToArray());
    }
}
