using RigController.Model.Diagnostics;
using RigController.Model.Units;
using RigController.Records.DataFiles;

namespace RigController.Records.Reduction;

/// <summary>Settles a column's unit and accuracy, checks that it measures what a method needs, and converts it to SI.</summary>
/// <param name="table">The table it is in.</param>
/// <param name="column">The column.</param>
/// <param name="options">The user's options, if they apply to this column.</param>
internal sealed class ColumnConversion(DataTable table, DataColumn column, OptionValues? options)
{
    public string? Warning { get; private set; }

    private string Quoted => Spelling.Quote(column.Name);

    public Readings ToSi(Unit? typedUnit, MethodOption? option, Measure? wanted, int start, int count)
    {
        if (column.IsText)
        {
            var row = Array.FindIndex(column.Texts!, text => text is not null);
            throw new BadInputException(Sources.GapBridge.Describe(table, column, row));
        }

        var stored = StoredUnit(typedUnit, option, wanted);
        var (unit, gain, gainError) = ThroughSensor(stored, wanted);
        if (wanted is { } measure && measure.Dimension != unit.Dimension)
        {
            var raw = options is not null && unit.Dimension == Dimension.Voltage
                ? " If it is a sensor's raw signal, give --sensitivity."
                : "";
            throw new BadInputException(
                $"{table.Name}: the column {Quoted} is in {unit}, which is {unit.Dimension.Description}, "
                + $"but {measure.Description} is needed.{raw}");
        }

        var (scale, offset) = (stored.Scale / gain, wanted?.Levels == 0 ? 0 : stored.Offset);
        var values = GC.AllocateUninitializedArray<double>(count);
        for (var row = 0; row < count; row++)
        {
            values[row] = (column.Values[start + row] * scale) + offset;
        }

        // Loggers write -999 and the like for a broken sensor.
        if (unit.Dimension == Dimension.Temperature
            && Array.FindIndex(values, value => value < (offset > 0 ? 0 : -900)) is >= 0 and var cold)
        {
            throw new BadInputException($"{table.Place(start + cold)}: {Quoted} is {column.TextAt(start + cold)} {stored}, "
                + "which is below absolute zero.");
        }

        var (absolute, relative) = Accuracy(unit, gain);
        return new Readings(column.Name, unit, values)
        {
            Accuracy = absolute,
            RelativeAccuracy = double.Hypot(relative, gainError),
        };
    }

    private Unit StoredUnit(Unit? typedUnit, MethodOption? option, Measure? wanted)
    {
        var given = typedUnit ?? (options is null ? null : SourceOptions.ForReading(options).Unit);
        if (given is not null && column.Unit is { Symbol.Length: > 0 } stated && !UnitSpelling.Agree(given, stated))
        {
            Warning = $"{table.Name} gives {Quoted} in {stated}, but it is taken to be in {given}, as you asked.";
        }

        var needsNone =
            (wanted is null || wanted.Value.Dimension == Dimension.None) && options?.Has(SourceOptions.Sensitivity) != true;
        var example = $"\"{column.Name} [{wanted?.DefaultUnit}]\"";
        var remedy =
            options is not null ? "--unit" : option is null ? $"a heading such as {example}" : $"--{option.Name} {example}";
        return given ?? column.Unit
            ?? (needsNone ? Unit.None with { Symbol = column.Heading.UnitText }
                : throw DataFile.NoUnit(table.Name, column, remedy));
    }

    private (Unit Unit, double Gain, double GainError) ThroughSensor(Unit stored, Measure? wanted)
    {
        if (options?.Has(SourceOptions.Sensitivity) != true)
        {
            return (stored, 1, 0);
        }

        var dimension = MethodOption.UnitOf(options.Text(SourceOptions.Sensitivity))?.Dimension
            ?? (stored.Dimension / (wanted?.Dimension ?? stored.Dimension));
        var gain = options.Uncertain(SourceOptions.Sensitivity, dimension);
        return gain.Value == 0 || stored.IsTemperatureScale
            ? throw OptionValues.Refusal(
                SourceOptions.Sensitivity, gain.Value == 0 ? "it cannot be zero." : $"{Quoted} is a temperature already.")
            : (Unit.Si(stored.Dimension / dimension), gain.Value, Math.Abs(gain.Margin / gain.Value));
    }

    private (double Absolute, double Relative) Accuracy(Unit unit, double gain)
    {
        if (options?.OptionalText(SourceOptions.Accuracy) is not { } given)
        {
            return (column.Accuracy / Math.Abs(gain), column.RelativeAccuracy);
        }

        var isShare = given.EndsWith('%');
        var size =
            Math.Abs(options.Uncertain(SourceOptions.Accuracy, isShare ? Measure.Number : Measure.Of(unit).Difference).Value);
        return isShare ? (0, size) : (size, 0);
    }
}
