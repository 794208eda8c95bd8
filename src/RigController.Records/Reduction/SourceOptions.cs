using RigController.Model.Units;
using RigController.Records.DataFiles;

namespace RigController.Records.Reduction;

/// <summary>The options that say what to take from a source, and what a file leaves unsaid.</summary>
internal static class SourceOptions
{
    public static readonly MethodOption From =
        MethodOption.Quantity("from", Measure.Time, "Where the stretch of interest starts.");

    public static readonly MethodOption To = MethodOption.Quantity("to", Measure.Time, "Where it ends.");

    public static readonly MethodOption Capture =
        MethodOption.Text("capture", "In a run: the capture to use. Times count from its trigger.");

    public static readonly MethodOption Nth =
        MethodOption.Count("nth", "Which capture of that name, from 1. Default: the latest.");

    public static readonly MethodOption Table = MethodOption.Text("table", "In a run: the table that its record steps filled.");

    public static readonly MethodOption Camera = MethodOption.Text("camera", "In a run with several cameras: the one to use.");

    public static readonly MethodOption Where =
        MethodOption.Text("where", "Use only the rows that match, such as run=U1 or mode=pulsed,gap=25.");

    public static readonly MethodOption Time = MethodOption.Text("time", "The time column, if its heading does not say so.");

    public static readonly MethodOption TimeUnit =
        new("time-unit", OptionKind.Unit, "The time column's unit, if the file does not say.") { Measure = Measure.Time };

    public static readonly MethodOption Rate =
        MethodOption.Quantity("rate", Dimension.Frequency, "Rows or frames a second, if the file has no times.").Positive();

    public static readonly MethodOption Unit = new("unit", OptionKind.Unit, "The unit of the values, if the file does not say.");

    public static readonly MethodOption Sensitivity =
        MethodOption.Quantity(
            "sensitivity", null, "For a column of a sensor's raw signal: signal over quantity, such as 42uV/K.");

    public static readonly MethodOption Decimal =
        MethodOption.Choice("decimal", "The decimal mark, if the numbers do not show it.", "point", "comma");

    public static readonly MethodOption Dates =
        MethodOption.Choice("date-order", "The order of dates, if they do not show it.", "day-first", "month-first");

    public static readonly MethodOption Bridge =
        MethodOption.Quantity("bridge", Measure.Time, "Interpolate across missing or invalid values, in gaps up to this long.");

    public static readonly MethodOption Accuracy =
        MethodOption.Quantity(
            "accuracy", null, "The column's 95 % limit of error, such as 0.5K or 2%. A run's comes from rig.yaml.");

    /// <summary>The options that settle how a file is read.</summary>
    public static readonly MethodOption[] OfFiles = [Time, TimeUnit, Rate, Unit, Decimal, Dates];

    public static IEnumerable<MethodOption> For(Reads reads) =>
    [
        .. reads.HasFlag(Reads.Series)
        ? [From, To, Capture, Nth, Bridge, Sensitivity, Accuracy, Table, Where, .. OfFiles]
        : (MethodOption[])[],
        .. reads.HasFlag(Reads.Table) ? [Table, Where, Sensitivity, Accuracy, Unit, Decimal] : (MethodOption[])[],
        .. reads.HasFlag(Reads.Frames) ? [From, To, Capture, Nth, Camera, Rate, Unit, Decimal] : (MethodOption[])[],
        .. reads.HasFlag(Reads.Catalogue) ? [Where, Table, Unit, Decimal] : (MethodOption[])[],
    ];

    public static ReadOptions ForReading(OptionValues values) => new()
    {
        TimeColumn = values.OptionalText(Time),
        TimeUnit = values.OptionalText(TimeUnit) is { } time ? UnitSpelling.Read(time) : null,
        Rate = values.OptionalNumber(Rate),
        Unit = values.OptionalText(Unit) is { } unit ? UnitSpelling.Read(unit) : null,
        DecimalMark = values.OptionalText(Decimal) switch { "point" => '.', "comma" => ',', _ => null },
        DateOrder = values.OptionalText(Dates) switch
        {
            "day-first" => DateOrder.DayFirst,
            "month-first" => DateOrder.MonthFirst,
            _ => null,
        },
    };
}
