using RigController.Analysis;
using RigController.Analysis.Flux;
using RigController.Analysis.Uncertainty;
using RigController.Model.Diagnostics;
using RigController.Model.Units;
using RigController.Records.Plots;

namespace RigController.Records.Reduction.Flux;

internal sealed class CalorimeterMethod() : Method(
    "calorimeter",
    "Mean heat flux from the rise of a slug calorimeter over a timed exposure.",
    Reads.Series,
    _column, _rise, _mass, _specificHeat, _area, _exposure, _settled)
{
    private static readonly MethodOption _column =
        MethodOption.Column("column", "The slug's temperature, from before the exposure until it has evened out.");

    private static readonly MethodOption _rise =
        MethodOption.Quantity("rise", Measure.TemperatureDifference, "The rise, in place of a source.");

    private static readonly MethodOption _mass =
        MethodOption.Quantity("mass", Dimension.Mass, "The slug's mass.").Positive().Required();

    private static readonly MethodOption _specificHeat =
        MethodOption.Quantity("specific-heat", Dimension.SpecificHeat, "The slug's cp.").Positive().Required();

    private static readonly MethodOption _area =
        MethodOption.Quantity("area", Dimension.Area, "The exposed face.").Positive().Required();

    private static readonly MethodOption _exposure =
        MethodOption.Quantity("exposure", Measure.Time, "How long it was exposed.").Positive().Required();

    private static readonly MethodOption _settled =
        MethodOption.Quantity("settled", Measure.Time, "How much of each end of the record to average.").Positive().Or("1 s");

    public override void Reduce(Request request, Result result)
    {
        var exposure = request.Uncertain(_exposure);
        var rise = request.Has(_rise) ? request.Uncertain(_rise) : MeasureRise(request, result);
        Uncertain[] inputs =
            [request.Uncertain(_mass), request.Uncertain(_specificHeat), request.Uncertain(_area), rise, exposure];
        result.Add("flux", Uncertain.Propagate(x => new SlugCalorimeter(x[0], x[1], x[2]).Flux(x[3], x[4]), inputs), "W/m2");
        result.Add("rise", rise, "K");
        result.Add("heat", Uncertain.Propagate(x => x[0] * x[1] * x[3], inputs), "J");
        result.Figure ??= new Figure("Calorimeter", new Chart(
            Axis.Time,
            new Axis("mean rise of the slug", "K"),
            new Trace("", [0, exposure.Value], [0, rise.Value], TraceStyle.LineAndPoints)));
    }

    private static Uncertain MeasureRise(Request request, Result result)
    {
        var (slug, settled) = (request.Series(_column, Measure.Temperature), request.Number(_settled));
        var (first, last) = (slug.Times[0], slug.Times[^1]);
        if (last - first < request.Number(_exposure) + settled)
        {
            throw new BadInputException(
                $"The record lasts {Numbers.Format(last - first)} s, too short to hold the exposure and a settled end.");
        }

        Range[] ends = [Series.Within(slug.Times, first, first + settled), Series.Within(slug.Times, last - settled, last)];
        var levels = Array.ConvertAll(ends, end => Repeats.Of(slug.Values.AsSpan(end)).Mean);
        var rise = levels[1].Value - levels[0].Value;
        foreach (var (end, which) in ends.Zip(["first", "last"]).Where(pair => slug.Times[pair.First].Length > 2))
        {
            var drift = Regression.Line(slug.Times[end], slug.Values[end]).Slope;
            if ((Math.Abs(drift.Value) - drift.Margin) * settled > 0.01 * Math.Abs(rise))
            {
                result.Warn($"The slug is not at rest in the record's {which} {Numbers.Format(settled)} s: "
                    + $"it changes by {Numbers.Format(drift.Value, 2)} K/s.");
            }
        }

        Trace Level(string name, Uncertain level) => new(name, [first, last], [level.Value, level.Value], TraceStyle.Dashed);
        result.AddTable("slug", slug.Times, slug.Column(slug.Values));
        result.Figure = new Figure("Calorimeter", new Chart(
            Axis.Time,
            slug.Axis,
            new Trace("", slug.Times, slug.Values),
            Level("before", levels[0]),
            Level("after", levels[1])));
        return new Uncertain(rise, Uncertain.Combine(levels[0].Margin, levels[1].Margin)).WithRelative(slug.RelativeAccuracy);
    }
}
