using RigController.Analysis;
using RigController.Analysis.Uncertainty;
using RigController.Model.Diagnostics;
using RigController.Model.Units;
using RigController.Records.DataFiles;
using RigController.Records.Plots;

namespace RigController.Records.Reduction.Sensors;

/// <summary>
/// A method that turns each reading into another value: a whole column of them, or the one given with <c>--reading</c>.
/// </summary>
internal abstract class ConversionMethod : Method
{
    private readonly Measure _input;
    private readonly MethodOption _column;
    private readonly MethodOption _reading;

    protected ConversionMethod(string name, string summary, Measure input, string what, params MethodOption[] own)
        : base(name, summary, Reads.Series | Reads.Table,
        [
            MethodOption.Column("column", $"The {what}."),
            MethodOption.Quantity("reading", input, $"One {what} to convert, in place of a source."),
            .. own,
        ])
    {
        (_input, _column, _reading) = (input, OwnOptions[0], OwnOptions[1]);
    }

    /// <summary>The name and unit of the column that it adds.</summary>
    protected abstract Axis Output { get; }

    protected abstract string Title { get; }

    public override void Reduce(Request request, Result result)
    {
        if (request.Has(_reading))
        {
            ConvertOne(request, result);
            return;
        }

        var (table, readings) = request.Rows(_column, _input);
        var (convert, settings) = Prepare(request, table);
        var values = settings.Select(setting => setting.Value).ToArray();
        var converted = new double[table.Rows];
        for (var row = 0; row < converted.Length; row++)
        {
            try
            {
                converted[row] = double.IsNaN(readings.Values[row]) ? double.NaN : convert(row, readings.Values[row], values);
            }
            catch (AnalysisException outside)
            {
                throw new BadInputException($"{table.Place(row)}: {outside.Message}", outside);
            }
        }

        var valid = Enumerable.Range(0, converted.Length).Where(row => !double.IsNaN(converted[row])).ToArray();
        if (valid.Length < converted.Length)
        {
            var first = Sources.GapBridge.Describe(table, table.Column(readings.Name), Array.FindIndex(converted, double.IsNaN));
            result.Warn(valid.Length > 0 ? $"{converted.Length - valid.Length} of the rows are left empty. "
                + $"The first is {first}" : throw new BadInputException(first));
        }

        var mean = valid.Average(row => converted[row]);
        var typical = valid.MinBy(row => Math.Abs(converted[row] - mean));
        var margin = Margin(convert, typical, readings.WithAccuracy(readings.Values[typical]), settings);
        result.Add($"mean_{Output.Name}", new Uncertain(mean, margin), Output.Unit.Symbol);
        result.Add($"lowest_{Output.Name}", valid.Min(row => converted[row]), Output.Unit.Symbol);
        result.Add($"highest_{Output.Name}", valid.Max(row => converted[row]), Output.Unit.Symbol);

        // The conversion needs no time, so a time that cannot be read only changes the figure's axis.
        var reading = SourceOptions.ForReading(request);
        var time = TimeAxis.TryFind(table, reading, out _);
        var labelled = table.Columns.Select(column =>
            column == time?.Column ? InUnit(column, time.Unit)
            : column.Name == readings.Name && !request.Has(SourceOptions.Sensitivity) ? InUnit(column, readings.Unit)
            : column.Name == readings.Name ? InUnit(column, reading.Unit)
            : column);
        result.AddTable(Name, table with { Columns = [.. labelled] }, DataColumn.OfSi(Output.Name, Output.Unit, converted));
        var (along, places) = time is null ? (new Axis("row", ""), Steps.Counting(table.Rows)) : (Axis.Time, time.Seconds);
        result.Figure = new Figure(
            Title,
            new Chart(
                along,
                Output,
                new Trace("", places, converted, places.Length > 50 ? TraceStyle.Line : TraceStyle.LineAndPoints)));
    }

    /// <summary>
    /// The conversion, given a row, its reading and the settings' values; and those settings with their margins.
    /// </summary>
    /// <param name="request">The options.</param>
    /// <param name="table">The rows; null for a single reading.</param>
    protected abstract (Func<int, double, double[], double> Convert, Uncertain[] Settings) Prepare(
        Request request, DataTable? table);

    private static double Margin(Func<int, double, double[], double> convert, int row, Uncertain reading, Uncertain[] settings)
    {
        try
        {
            return Uncertain.Propagate(trial => convert(row, trial[0], trial[1..]), [reading, .. settings]).Margin;
        }
        catch (AnalysisException)
        {
            // The reading is at the very end of the sensor's range.
            return 0;
        }
    }

    // A unit that an option settled goes into the heading, so that the new file can be read with no options.
    private static DataColumn InUnit(DataColumn column, Unit? unit) =>
        unit is null ? column : column with { Heading = column.Heading with { UnitText = unit.Symbol, Unit = unit } };

    private void ConvertOne(Request request, Result result)
    {
        var reading = request.Uncertain(_reading);
        var (convert, settings) = Prepare(request, null);
        var values = settings.Select(setting => setting.Value).ToArray();
        var converted = convert(0, reading.Value, values);
        result.Add(Output.Name, new Uncertain(converted, Margin(convert, 0, reading, settings)), Output.Unit.Symbol);

        double Nearby(double trial)
        {
            try
            {
                return convert(0, trial, values);
            }
            catch (AnalysisException)
            {
                return double.NaN;
            }
        }

        var trials = Steps.Between(0.7 * reading.Value, 1.3 * reading.Value);
        result.Figure = new Figure(Title, new Chart(
            new Axis("reading", MethodOption.UnitOf(request.Text(_reading)) ?? Unit.Si(_input.Dimension)),
            Output,
            new Trace("", trials, Array.ConvertAll(trials, Nearby)),
            new Trace("this reading", [reading.Value], [converted], TraceStyle.Points)));
    }
}
