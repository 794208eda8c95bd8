using RigController.Analysis;
using RigController.Model.Diagnostics;
using RigController.Model.Expressions;
using RigController.Model.Units;
using RigController.Twin.Files;

namespace RigController.Twin.Parts;

/// <summary>Reads one column of a data file, or throws a <see cref="BadInputException"/>.</summary>
internal delegate Recorded RecordingLoader(RecordingRequest request);

/// <summary>A column of a file, with what the file itself may not say. Null leaves a choice to the file.</summary>
internal sealed record RecordingRequest(
    string Path, string Column, Unit? Unit, string? TimeColumn, Unit? TimeUnit, double? Rate);

/// <summary>Rising times in seconds, and values in SI.</summary>
internal sealed record Recorded(double[] Times, double[] Values, Unit Unit) : IImmutable;

/// <summary>Plays a measured file.</summary>
internal sealed class Recording : Part
{
    public static readonly PartKind Kind = new(
        "recording",
        "Plays a column of a measured file, in straight lines between its rows, then holds its last value. "
        + "Gives NAME.value, NAME.first and NAME.ended.",
        reader => [new Recording(reader)],
        new("file", "The file, from the rig's folder.") { Required = true },
        new("column", "The column's name, without its unit.") { Required = true },
        new("unit", "The column's unit, where the file does not say."),
        new("time", "The time column, where the file does not say."),
        new("time_unit", "The time column's unit, where the file does not say."),
        new("rate", "Rows a second, for a file with no times."),
        new("start_when", "Its first row plays when this first holds. Default: at time zero."));

    // Ticks and a file's times reach the same instant by different roundings.
    private const double SameInstant = 1e-9;

    private readonly Recorded _data;
    private readonly int _value;
    private readonly int _first;
    private readonly int _ended;
    private readonly Term? _startWhen;
    private double _began = double.NaN;
    private int _row;

    private Recording(PartReader reader)
        : base(reader)
    {
        _startWhen = reader.OptionalTerm("start_when", Measure.Switch);
        if (reader.Once(() => Load(reader)) is not { } data)
        {
            reader.Context.Scope.MarkBroken(Name);
            _data = new Recorded([], [], Unit.None);
            return;
        }

        _data = data;
        _value = reader.Value("value", Measure.Of(data.Unit));
        _first = reader.Value("first", Measure.Of(data.Unit));
        _ended = reader.Value("ended", Measure.Switch);
    }

    public override double LongestStep => 0;

    public override void Start(double[] values)
    {
        _began = _startWhen is null ? 0 : double.NaN;
        (values[_value], values[_first], values[_ended]) = (_data.Values[0], _data.Values[0], 0);
    }

    public override void Advance(double[] values, double dt)
    {
        var now = values[TwinSpec.TimeSlot];
        if (double.IsNaN(_began))
        {
            if (!(_startWhen!.Evaluate(values) > 0))
            {
                return;
            }

            _began = now - dt;
        }

        var (times, played) = (_data.Times, now - _began);
        while (_row + 1 < times.Length && times[_row + 1] - times[0] <= played + SameInstant)
        {
            _row++;
        }

        var past = played - (times[_row] - times[0]);
        var (value, isLast) = (_data.Values[_row], _row + 1 == times.Length);
        values[_ended] = isLast ? 1 : 0;
        values[_value] = isLast || past <= SameInstant
            ? value
            : value + ((_data.Values[_row + 1] - value) * past / (times[_row + 1] - times[_row]));
    }

    private static Recorded? Load(PartReader reader)
    {
        var fields = reader.Fields;
        var (unit, time, timeUnit) = (fields.Unit("unit"), fields.Text("time"), fields.Unit("time_unit"));
        var rate = fields.Positive("rate", Dimension.Frequency);
        if ((fields.Text("file"), fields.Text("column")) is not ({ } file, { } column))
        {
            return null;
        }

        try
        {
            var load = reader.Context.Recordings ?? throw new BadInputException("Recordings cannot be played here.");
            var data = load(
                new RecordingRequest(Path.Combine(reader.Context.Rig.Files.Folder, file), column, unit, time, timeUnit, rate));
            return data.Times.Length > 0 ? data : throw new BadInputException($"{file} has no rows.");
        }
        catch (Exception error)
            when (error is BadInputException or AnalysisException or IOException or UnauthorizedAccessException)
        {
            fields.Error(
                "file",
                error.Message,
                "Check 'file' and 'column', and give 'unit', 'time', 'time_unit' or 'rate' if it lacks them.");
            return null;
        }
    }
}
