using RigController.Model.Rigs;
using RigController.Model.Wiring;

namespace RigController.Cli.Wiring;

/// <summary>
/// From the Pi, through each bus and device, to each sensor and load: one row for each, on as many sheets as it takes.
/// </summary>
internal sealed class ConnectionSheets
{
    private const double Gap = 6;
    private const double Trunk = 190;
    private const int FewestRowsBeforeBreak = 3;

    private static readonly Area _pi = new(Sheet.Left, 0, 132, 0);
    private static readonly Area _device = new(208, 0, 182, 0);
    private static readonly Area _between = new(408, 0, 152, 0);
    private static readonly Area _farEnd = new(582, 0, 218, 0);

    private readonly List<Sheet> _sheets = [];
    private double _y = Sheet.Bottom;
    private Words[]? _bus;
    private double? _trunkTop;

    private Sheet Page => _sheets[^1];

    // Each sheet shows a bus's pins once, above the first of its devices there.
    private double BusRoom => _trunkTop is null ? Sheet.HeightOf(_pi.Width, _bus!) + (2 * Gap) : 0;

    public static IReadOnlyList<string> Draw(RigModel rig, IReadOnlyList<Circuit> circuits)
    {
        ConnectionSheets drawing = new();
        drawing.MakeRoom(1);
        foreach (var circuit in circuits.Where(circuit => circuit.Device is null))
        {
            drawing.OnHeader(circuit);
        }

        foreach (var bus in rig.Devices.GroupBy(device => device.Bus))
        {
            (drawing._bus, drawing._trunkTop) = (BusWords(bus.Key), null);
            foreach (var device in bus.OrderBy(device => device.Part.Role != Role.Decoder))
            {
                var rows = circuits.Where(circuit => circuit.Device == device)
                    .OrderBy(circuit => circuit.Terminal, StringComparer.Ordinal);
                drawing.OnDevice(device, [.. rows]);
            }
        }

        return Sheet.Finish(rig, "Connections", drawing._sheets);
    }

    private static Words[] BusWords(Bus? bus) => bus is { } known
        ?
        [
            new($"{known} bus", Bold: true),
            .. Header.Lines(known).Select(line => new Words($"{line.Line}: pin {Header.Position(line.Gpio)}")),
            new("3.3 V and GND"),
        ]
        : [new("Kernel driver", Bold: true), new("as its overlay says")];

    private static Words[] FarWords(Circuit circuit) =>
        [new(circuit.Name, Bold: true), new(circuit.Title, MostLines: 2), new(circuit.Detail)];

    private static Words BetweenWords(Circuit circuit) => new(circuit.Between, MostLines: 4);

    private static double RowHeight(Circuit circuit) =>
        Math.Max(Sheet.HeightOf(_farEnd.Width, FarWords(circuit)), Sheet.HeightOf(_between.Width, BetweenWords(circuit)));

    private static double HeightOf(IEnumerable<Circuit> rows) => rows.Sum(row => RowHeight(row) + Gap) - Gap;

    private void MakeRoom(double height)
    {
        if (_y + height <= Sheet.Bottom)
        {
            return;
        }

        _sheets.Add(new Sheet());
        (Area, string)[] columns =
            [(_pi, "Raspberry Pi"), (_device, "Device and terminal"), (_between, "Between"), (_farEnd, "Sensor or load")];
        foreach (var (column, heading) in columns)
        {
            Page.Write(column with { Y = Sheet.Top - 12, Height = 20 }, "middle", new Words(heading, Bold: true));
        }

        (_y, _trunkTop) = (Sheet.Top + 14, null);
    }

    private void OnHeader(Circuit circuit)
    {
        var height = RowHeight(circuit);
        MakeRoom(height);
        var isWired = circuit.Terminal.Length > 0;
        Page.Box(
            _pi with { Y = _y + (height / 2) - 11, Height = 22 },
            Tint.Board,
            new Words(isWired ? circuit.Terminal : "not wired"));
        Row(circuit, isWired ? _pi.Right : null, _y, height);
        _y += height + Gap;
    }

    // A device with more rows than the sheet has room for goes on over the page.
    private void OnDevice(DeviceSpec device, Circuit[] rows)
    {
        do
        {
            MakeRoom(BusRoom + HeightOf(rows.Take(FewestRowsBeforeBreak)));
            var room = Sheet.Bottom - _y - BusRoom;
            var count = rows.TakeWhile((_, i) => i == 0 || HeightOf(rows.Take(i + 1)) <= room).Count();
            DeviceBox(device, rows[..count]);
            rows = rows[count..];
        }
        while (rows.Length > 0);
    }

    private void DeviceBox(DeviceSpec device, Circuit[] rows)
    {
        Words[] label = [new(device.Name, Bold: true), new(device.Part.Label), new(TerminalTable.Setting(device))];
        Words[] selects =
            [.. TerminalTable.Selects(device).Select(select => new Words($"{select.Line}: pin {Header.Position(select.Gpio)}"))];
        var labelWidth = _device.Width - rows.Select(row => Sheet.WidthOf(row.Terminal) + Sheet.Padding).DefaultIfEmpty().Max();
        var rowsHeight = HeightOf(rows);
        var selectsHeight = Sheet.HeightOf(_pi.Width, selects);
        var height = Math.Max(Math.Max(rowsHeight, Sheet.HeightOf(labelWidth, label)), selectsHeight + 14);
        MakeRoom(BusRoom + height);
        if (_trunkTop is null)
        {
            var source = _pi with { Y = _y + Gap, Height = BusRoom - (2 * Gap) };
            Page.Box(source, Tint.Bus, _bus!);
            Page.Wire(source.Right, source.Middle, Trunk + 1.75, source.Middle, isBus: true);
            (_trunkTop, _y) = (source.Middle, _y + BusRoom);
        }

        var tap = _y + 9;
        Page.Wire(Trunk, _trunkTop.Value, Trunk, tap, isBus: true);
        Page.Wire(Trunk, tap, _device.X, tap, isBus: true);
        Page.Dot(Trunk, tap);
        _trunkTop = tap;
        Page.Box(_device with { Y = _y, Height = height }, Tint.Bus);
        Page.Write(new Area(_device.X, _y, labelWidth, height), "start", label);
        if (selects.Length > 0)
        {
            var source = _pi with { Y = _y + 12, Height = selectsHeight };
            Page.Box(source, Tint.Board, selects);
            Page.Arrow(source.Right, _device.X, source.Middle);
        }

        var top = _y + ((height - rowsHeight) / 2);
        foreach (var row in rows)
        {
            Page.Write(_device with { Y = top, Height = RowHeight(row) }, "end", new Words(row.Terminal));
            Row(row, _device.Right, top, RowHeight(row));
            top += RowHeight(row) + Gap;
        }

        _y += height + Gap;
    }

    private void Row(Circuit circuit, double? from, double top, double height)
    {
        var middle = top + (height / 2);
        var tint = circuit.IsHazardous ? Tint.Hazard : circuit.IsOutput ? Tint.Output : Tint.Input;
        Page.Box(_farEnd with { Y = top, Height = height }, tint, FarWords(circuit));
        if (from is not { } start)
        {
            return;
        }

        Page.Arrow(circuit.IsOutput ? start : _farEnd.X, circuit.IsOutput ? _farEnd.X : start, middle);
        if (circuit.Between.Length > 0)
        {
            var needed = Sheet.HeightOf(_between.Width, BetweenWords(circuit));
            Page.Box(_between with { Y = middle - (needed / 2), Height = needed }, Tint.Plain, BetweenWords(circuit));
        }
    }
}
