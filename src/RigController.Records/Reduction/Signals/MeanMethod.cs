using RigController.Analysis;
using RigController.Analysis.Uncertainty;
using RigController.Model.Units;
using RigController.Records.Plots;

namespace RigController.Records.Reduction.Signals;

internal sealed class MeanMethod() : Method("mean", "The mean, scatter, extremes and drift of a signal.", Reads.Series, _column)
{
    private static readonly MethodOption _column = MethodOption.Column("column", "The signal.");

    public override void Reduce(Request request, Result result)
    {
        var signal = request.Series(_column, null);
        var mean = signal.WithAccuracy(Uncertain.MeanOfRecord(signal.Values));
        var (unit, difference) = (signal.Unit, signal.DifferenceUnit);
        result.AddInUnitOfData("mean", mean, unit);
        result.AddInUnitOfData("deviation", new Uncertain(Repeats.Of(signal.Values).Deviation, 0), difference);
        result.AddInUnitOfData("lowest", new Uncertain(signal.Values.Min(), 0), unit);
        result.AddInUnitOfData("highest", new Uncertain(signal.Values.Max(), 0), unit);
        result.AddInUnitOfData(
            "drift",
            Regression.Line(signal.Times, signal.Values).Slope,
            new Unit(
                $"{(difference.Symbol is "" ? "1" : difference.Symbol)}/s",
                difference.Dimension / Dimension.Time,
                difference.Scale));
        result.AddTable("signal", signal.Times, signal.Column(signal.Values));
        result.Figure = new Figure("Mean", new Chart(
            Axis.Time,
            signal.Axis,
            new Trace("", signal.Times, signal.Values),
            new Trace("mean", [signal.Times[0], signal.Times[^1]], [mean.Value, mean.Value], TraceStyle.Dashed)
            {
                Margins = [mean.Margin, mean.Margin],
            }));
    }
}
