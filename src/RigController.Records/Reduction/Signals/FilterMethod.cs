using RigController.Analysis.Uncertainty;
using RigController.Model.Units;
using RigController.Records.Plots;

namespace RigController.Records.Reduction.Signals;

internal sealed class FilterMethod() : Method(
    "filter",
    "A signal without its spikes, hum or noise, and not shifted in time.",
    Reads.Series,
    [_column, .. Filtering.Options])
{
    private static readonly MethodOption _column = MethodOption.Column("column", "The signal.");

    public override IReadOnlyList<MethodOption> NeedsOneOf(Measure? column) => Filtering.Options;

    public override void Reduce(Request request, Result result)
    {
        var raw = request.Series(_column, null);
        var filtered = Filtering.Apply(request, result, raw);
        var removed =
            Math.Sqrt(raw.Values.Zip(filtered.Values, (before, after) => (before - after) * (before - after)).Average());
        result.AddInUnitOfData("removed_rms", new Uncertain(removed, 0), raw.DifferenceUnit);
        result.AddTable("filtered", raw.Times, raw.Column(filtered.Values));
        result.Figure = new Figure("Filtered signal", new Chart(
            Axis.Time,
            raw.Axis,
            new Trace("as recorded", raw.Times, raw.Values),
            new Trace("filtered", raw.Times, filtered.Values)));
    }
}
