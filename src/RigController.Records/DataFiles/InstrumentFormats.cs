using System.Text.RegularExpressions;
using RigController.Model.Units;

namespace RigController.Records.DataFiles;

/// <summary>
/// Reads the names, units and sampling period that instruments put among their settings instead of in headings.
/// </summary>
internal static partial class InstrumentFormats
{
    private const string ScopeBlock = "Record Length";

    /// <summary>How many of the first lines are known not to be data.</summary>
    public static int SettingsLines(List<SampleLine> lines) =>
        IsLabView(lines) ? lines.FindIndex(line => line.Cells[0] == "X_Value") + 1 : 0;

    /// <summary>Tektronix puts each trace's time and value beside two columns of settings and an empty one.</summary>
    public static int[]? ValueColumns(List<SampleLine> lines) => IsScopeWithSideSettings(lines)
        ? [.. ScopeBlocks(lines[0]).SelectMany(first => new[] { first + 3, first + 4 })]
        : null;

    public static TableLayout Apply(TableLayout layout) =>
        IsLabView(layout.Preamble) ? LabView(layout)
        : IsScopeWithSideSettings(layout.Rows) ? ScopeWithSideSettings(layout)
        : layout.Preamble is [{ Cells: ["TOA5", ..] }, var names, var units, ..] ? Campbell(layout, names, units)
        : layout.Preamble is [{ Cells: ["X", ..] } top, { Cells: ["Sequence", ..] } second]
            ? ScopeWithIncrement(layout, top, second)
        : WithStatedUnits(layout) with { StatedPeriod = layout.Preamble.Select(PeriodIn).FirstOrDefault(period => period > 0) };

    /// <summary>From a line such as <c>Units = Temperature (C)</c> or <c>TempUnit=°C</c>.</summary>
    public static Unit? StatedScale(IEnumerable<SampleLine> preamble) => preamble
        .Select(line => UnitSpelling.Read(StatedUnit().Match(line.Text).Groups["unit"].Value))
        .FirstOrDefault(unit => unit?.Dimension == Dimension.Temperature);

    private static bool IsLabView(IReadOnlyList<SampleLine> lines) => lines is [{ Cells: ["LabVIEW Measurement", ..] }, ..];

    private static bool IsScopeWithSideSettings(IReadOnlyList<SampleLine> lines) =>
        lines is [{ Cells: [ScopeBlock, ..] } first, ..] && first.KindAt(3) == CellKind.Value
            && first.KindAt(4) == CellKind.Value;

    private static IEnumerable<int> ScopeBlocks(SampleLine first) =>
        Enumerable.Range(0, first.Width).Where(column => first.Cells[column] == ScopeBlock);

    private static SampleLine? Setting(IEnumerable<SampleLine> lines, string key, int column = 0) =>
        lines.FirstOrDefault(line => line.CellAt(column).Equals(key, StringComparison.OrdinalIgnoreCase));

    private static TableLayout LabView(TableLayout layout)
    {
        var names = Setting(layout.Preamble, "X_Value");
        if (names is null)
        {
            return layout;
        }

        var units = Setting(layout.Preamble, "Y_Unit_Label");
        var inTime = Setting(layout.Preamble, "X_Dimension")?.CellAt(1) is null or "Time";
        var step = Setting(layout.Preamble, "Delta_X")?.CellAt(1).Replace(',', '.');
        var headings = names.Cells[..names.Width].Select((name, column) => name == "X_Value"
            ? new Heading(name, name).WithUnit(inTime ? "s" : Setting(layout.Preamble, "X_Unit_Label")?.CellAt(1) ?? "")
            : Heading.Parse(name) is { Unit: null } bare ? bare.WithUnit(units?.CellAt(column) ?? "") : Heading.Parse(name));
        return layout with
        {
            Format = "LabVIEW measurement",
            Headings = [.. headings],
            HeadingLine = names.Number,
            HasSegments = true,
            Warning = null,
            StatedPeriod = inTime && Numbers.TryParse(step, out var period) && period > 0 ? period : null,
        };
    }

    private static TableLayout ScopeWithSideSettings(TableLayout layout)
    {
        var headings = new Heading?[layout.Headings.Length];
        foreach (var first in ScopeBlocks(layout.Rows[0]).Where(first => first + 4 < headings.Length))
        {
            string Stated(string key, string otherwise) => Setting(layout.Rows, key, first)?.CellAt(first + 1) ?? otherwise;
            var source = Stated("Source", $"column {first + 5}");
            headings[first + 3] =
                new Heading("", first == 0 ? "time" : $"{source} time").WithUnit(Stated("Horizontal Units", "s"));
            headings[first + 4] = new Heading(source, source).WithUnit(Stated("Vertical Units", ""));
        }

        return layout with { Format = "Tektronix oscilloscope", Headings = headings };
    }

    // Rigol numbers the rows, and gives the time between them at the end of the units' row.
    private static TableLayout ScopeWithIncrement(TableLayout layout, SampleLine names, SampleLine units) => layout with
    {
        Format = "Rigol oscilloscope",
        Headings = [.. names.Cells.TakeWhile(name => name is not ("Start" or "")).Select((name, column) =>
            new Heading(name, name).WithUnit(column == 0 ? "" : units.CellAt(column)))],
        HeadingLine = names.Number,
        StatedPeriod = Numbers.TryParse(units.CellAt(names.Width - 1), out var period) && period > 0
            && names.Cells[names.Width - 1] == "Increment" ? period : null,
        Warning = null,
    };

    private static TableLayout Campbell(TableLayout layout, SampleLine names, SampleLine units) => layout with
    {
        Format = "Campbell TOA5",
        Headings =
            [.. names.Cells[..names.Width].Select((name, column) => new Heading(name, name).WithUnit(units.CellAt(column)))],
        HeadingLine = names.Number,
    };

    private static TableLayout WithStatedUnits(TableLayout layout)
    {
        var (horizontal, vertical) = (Setting(layout.Preamble, "Horizontal Units"), Setting(layout.Preamble, "Vertical Units"));
        var headings = layout.Headings.Select((heading, column) => heading is not { Unit: null } ? heading
            : heading.WithUnit((column == 0 ? horizontal?.CellAt(1) : vertical?.CellAt(column)) ?? ""));
        return layout with { Headings = [.. headings] };
    }

    private static double? PeriodIn(SampleLine line)
    {
        var stated = line.Text.Length < 1000 ? StatedSampling().Match(line.Text) : Match.Empty;
        var symbol = stated.Groups["unit"].Value.Replace("Sa/s", "Hz").Replace("S/s", "Hz");
        if (!Numbers.TryParse(stated.Groups["number"].Value.Replace(',', '.'), out var number)
            || UnitSpelling.Read(symbol) is not { } unit)
        {
            return null;
        }

        return unit.Dimension == Dimension.Time ? unit.ToSi(number)
            : unit.Dimension == Dimension.Frequency && number > 0 ? 1 / unit.ToSi(number)
            : null;
    }

    [GeneratedRegex(
        @"^#? ?(temp\w{0,8} ?)?units?[ \t:=,;]+(temperature ?)?(?<unit>[^,;\t]{1,20})[,;\t]*$", RegexOptions.IgnoreCase)]
    private static partial Regex StatedUnit();

    // 1,000 Hz could be either of two rates, so it is not taken.
    [GeneratedRegex(
        @"((sampl\w*|scan|log\w*|acquisition)[ _](rate|period|interval|frequency)"
        + @"|(p.riode|fr.quence) (d')?(acquisition|.chantillonnage)"
        + @"|abtast(rate|intervall))\s*([\[(](?<unit>[\w/]+)[\])])?[\s:=,;""]*"
        + @"(?<number>(?>[0-9]+(\.[0-9]+|,[0-9]{1,2}(?![0-9]))?(e[-+]?[0-9]+)?))(?![,.][0-9])( ?(?<unit>[\p{L}/]+))?",
        RegexOptions.IgnoreCase)]
    private static partial Regex StatedSampling();
}
