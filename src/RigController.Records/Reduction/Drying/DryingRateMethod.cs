using RigController.Analysis.Drying;
using RigController.Analysis.Uncertainty;
using RigController.Model.Units;
using RigController.Records.Plots;

namespace RigController.Records.Reduction.Drying;

internal sealed class DryingRateMethod() : Method(
    "drying-rate",
    "The drying rate, as the slope of mass lost against exposure.",
    Reads.Table,
    _lost,
    _before,
    _after,
    _exposure,
    _area,
    _diameter)
{
    private static readonly MethodOption _lost =
        MethodOption.Column("lost", "The mass each sample lost. Or give --before and --after.").Or("lost");

    private static readonly MethodOption _before = MethodOption.Column("before", "The mass before drying.").Or("before");

    private static readonly MethodOption _after = MethodOption.Column("after", "The mass after drying.").Or("after");

    private static readonly MethodOption _exposure =
        MethodOption.Column("exposure", "How long each sample was exposed.").Or("exposure");

    private static readonly MethodOption _area =
        MethodOption.Quantity("area", Dimension.Area, "A sample's exposed area.").Positive();

    private static readonly MethodOption _diameter =
        MethodOption.Quantity("diameter", Dimension.Length, "A round sample's diameter, in place of --area.").Positive();

    public override IReadOnlyList<MethodOption> NeedsOneOf(Measure? column) => [_area, _diameter];

    public override void Reduce(Request request, Result result)
    {
        var area = request.Has(_area) ? request.Uncertain(_area)
            : Uncertain.Propagate(x => Math.PI * x[0] * x[0] / 4, request.Uncertain(_diameter));
        var exposures = request.Column(_exposure, Measure.Time).Values;
        var weighed = request.HasColumn(_lost) && !request.Has(_before) ? null : request.Column(_before, Dimension.Mass);
        var other = request.Column(weighed is null ? _lost : _after, Dimension.Mass);
        double[] lost =
            weighed is null ? other.Values : [.. weighed.Values.Zip(other.Values, (before, after) => before - after)];

        var (rate, fit) = Moisture.DryingRate(exposures, lost, area.Value);
        result.Add("drying_rate", rate.WithRelative(area.Margin / area.Value, other.RelativeAccuracy), "kg/(m2*s)");
        result.Add("handling_loss", fit.Intercept, "g");
        result.Add("r_squared", fit.RSquared);
        result.Add("samples", lost.Length);
        if (lost.Length < 3)
        {
            result.Warn("Two samples always lie on a line, so the rate's scatter is unknown.");
        }

        result.AddTable(
            "drying", ("exposure", "s", exposures), ("lost", "g", lost), ("fitted", "g", Array.ConvertAll(exposures, fit.At)));
        double[] ends = [0, exposures.Max()];
        result.Figure = new Figure("Drying rate", new Chart(
            new Axis("exposure", "s"),
            new Axis("mass lost", "g"),
            new Trace("samples", exposures, lost, TraceStyle.Points),
            new Trace("fit", ends, Array.ConvertAll(ends, fit.At), TraceStyle.Dashed)));
    }
}
