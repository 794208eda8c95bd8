using RigController.Analysis.Traverses;
using RigController.Analysis.Uncertainty;
using RigController.Model.Diagnostics;
using RigController.Model.Units;
using RigController.Records.Plots;

namespace RigController.Records.Reduction.Traverses;

internal sealed class TraverseMethod() : Method(
    "traverse",
    "Total heat, mean flux, h and Nu from a radial traverse under a round jet.",
    Reads.Table,
    _flux, _radius, _surface, _jet, _jets, _diameter, _conductivity, _side, _outer, _reynolds, _gap, _prandtl)
{
    private static readonly MethodOption _flux = MethodOption.Column("flux", "The heat flux at each station.").Or("flux");

    private static readonly MethodOption _radius =
        MethodOption.Column("radius", "Each station's distance from the jet's axis.").Or("radius");

    private static readonly MethodOption _surface =
        MethodOption.Column("surface", "The surface temperature at each station, for h.").Or("surface");

    private static readonly MethodOption _jet =
        MethodOption.Quantity("jet-temperature", Measure.Temperature, "The jet's temperature, for h.");

    private static readonly MethodOption _jets =
        MethodOption.Column("jet", "The jet's temperature, if it was noted at each station.");

    private static readonly MethodOption _diameter =
        MethodOption.Quantity("diameter", Dimension.Length, "The nozzle's diameter, for Nu.").Positive();

    private static readonly MethodOption _conductivity = MethodOption
        .Quantity("gas-conductivity", Dimension.Conductivity, "For Nu. Default: that of air at the jet's temperature.")
        .Positive();

    private static readonly MethodOption _side =
        MethodOption.Quantity("plate-side", Dimension.Length, "Extrapolate over a square plate of this side.").Positive();

    private static readonly MethodOption _outer =
        MethodOption.Quantity("plate-radius", Dimension.Length, "Extrapolate over a disc of this radius.").Positive();

    private static readonly MethodOption _reynolds =
        MethodOption.Quantity("reynolds", Measure.Number, "The jet's Re, to compare with Martin (1977).").Positive();

    private static readonly MethodOption _gap =
        MethodOption.Quantity("gap", Dimension.Length, "From nozzle to plate, for Martin.").Positive();

    private static readonly MethodOption _prandtl =
        MethodOption.Quantity("prandtl", Measure.Number, "The gas's Pr, for Martin.").Positive().Or("0.705");

    public override void Reduce(Request request, Result result)
    {
        var (flux, radius) = (request.Column(_flux, Dimension.HeatFlux), request.Column(_radius, Dimension.Length));
        var profile = new RadialProfile(radius.Values, flux.Values);
        var (edge, mean) = (profile.Radii[^1], flux.WithAccuracy(profile.Mean));
        var area = Math.PI * edge * edge;
        var ofEdge = profile.Values[^1] * Math.Tau * edge * radius.WithAccuracy(edge).Margin;
        var total = new Uncertain(profile.Total, Uncertain.Combine(mean.Margin * area, ofEdge));
        result.Add("heat_rate", total, "W");
        result.Add("mean_flux", mean, "W/m2");
        result.Add("peak_flux", flux.WithAccuracy(profile.Values.Max()), "W/m2");
        result.Add("radius", edge, "m");
        WarnOfStations(result, radius.Values, profile);

        List<Trace> traces =
        [
            new("measured", profile.Radii, profile.Values, TraceStyle.LineAndPoints)
            {
                Margins = [.. profile.Values.Select(q => flux.WithAccuracy(q).Margin)],
            },
        ];
        var outer = request.OptionalNumber(_outer)
            ?? (request.Has(_side) ? RadialProfile.EquivalentRadius(request.Number(_side)) : edge);
        if (request.Has(_outer) || request.Has(_side))
        {
            traces.AddRange(Extrapolate(result, profile, outer, total));
        }

        var along = new Axis("radius", "mm");
        List<Chart> charts = [new(along, new Axis("heat flux", "kW/m2"), traces)];
        List<(string, string, double[])> columns =
            [("radius", "m", profile.Radii), ("flux", "W/m2", profile.Values), ("ring_area", "m2", profile.RingAreas)];
        if (new[] { _jet, _jets, _surface, _diameter, _reynolds }.Any(request.Has))
        {
            var coefficients = Coefficients(request, result, radius, flux, outer);
            columns.Add(("h", "W/(m2*K)", coefficients.Values));
            charts.Add(
                new Chart(
                    along,
                    new Axis("h", "W/(m2*K)"),
                    new Trace("", coefficients.Radii, coefficients.Values, TraceStyle.LineAndPoints)));
        }

        result.AddTable("profile", [.. columns]);
        result.Figure = new Figure("Radial traverse", charts);
    }

    private static void WarnOfStations(Result result, double[] radii, RadialProfile profile)
    {
        if (radii.Length >= 3 * profile.Radii.Length)
        {
            result.Warn($"{radii.Length} rows were averaged into {profile.Radii.Length} stations. "
                + "If they are several traverses, pick one with --where.");
        }

        if (profile.Radii[0] > profile.Radii[1] - profile.Radii[0])
        {
            result.Warn($"The first station is {Numbers.Format(profile.Radii[0] * 1000, 3)} mm from the axis; its flux stands "
                + "for the whole disc inside it.");
        }
    }

    private static Trace[] Extrapolate(Result result, RadialProfile profile, double outer, Uncertain total)
    {
        var share = total.Value == 0 ? 0 : total.Margin / total.Value;
        result.Add("plate_heat_rate_constant", new Uncertain(profile.TotalTo(outer, Tail.Constant), 0).WithRelative(share), "W");
        result.Add("plate_heat_rate_linear", new Uncertain(profile.TotalTo(outer, Tail.Linear), 0).WithRelative(share), "W");
        var radii = Steps.Between(profile.Radii[^1], outer, 20);
        var line = Array.ConvertAll(radii, r => Analysis.Interpolation.At(profile.Radii, profile.Values, r));
        return
        [
            new("held constant", radii, [.. radii.Select(_ => profile.Values[^1])], TraceStyle.Dashed),
            new("extended linearly", radii, Array.ConvertAll(line, q => q * profile.Values[^1] < 0 ? 0 : q), TraceStyle.Dashed),
        ];
    }

    private static RadialProfile Coefficients(Request request, Result result, Readings radius, Readings flux, double outer)
    {
        var surface = request.Column(_surface, Measure.Temperature);
        var noted = request.Has(_jets) ? request.Column(_jets, Measure.Temperature) : null;
        var jet = noted?.WithAccuracy(noted.Values.Average())
            ?? (request.Has(_jet) ? request.Uncertain(_jet)
                : throw new BadInputException("h and Nu need --jet-temperature or --jet."));
        RadialProfile Profile(double gain, double jetError, double surfaceError) => new(
            radius.Values, [.. flux.Values.Select((q, row) =>
            RadialProfile.Coefficient(
                q * gain, (noted?.Values[row] ?? jet.Value) + jetError, surface.Values[row] + surfaceError))]);
        var typical = flux.WithAccuracy(flux.Values.Average(Math.Abs));
        var mean = Uncertain.Propagate(
            x => Profile(x[0], x[1], x[2]).Mean,
            new Uncertain(1, typical.Value > 0 ? typical.Margin / typical.Value : 0),
            jet with { Value = 0 },
            surface.WithAccuracy(surface.Values.Average()) with { Value = 0 });
        var profile = Profile(1, 0, 0);
        result.Add("mean_h", mean, "W/(m2*K)");
        result.Add("centre_h", profile.Values[0], "W/(m2*K)");
        if (request.Has(_diameter) || request.Has(_reynolds))
        {
            var diameter = request.Uncertain(_diameter);
            var conductivity = request.Has(_conductivity)
                ? request.Uncertain(_conductivity)
                : new Uncertain(Analysis.Properties.Air.Conductivity(jet.Value), 0);
            result.Add("nusselt", Uncertain.Propagate(x => RoundJet.Nusselt(x[0], x[1], x[2]), mean, diameter, conductivity));
            if (request.Has(_reynolds))
            {
                var martin = RoundJet.Martin(
                    request.Number(_reynolds), request.Number(_prandtl), diameter.Value, request.Number(_gap), outer);
                result.Add(
                    "plate_nusselt", RoundJet.Nusselt(profile.MeanTo(outer, Tail.Linear), diameter.Value, conductivity.Value));
                result.Add("martin_nusselt", martin.Nusselt);
                martin.Outside.ForEach(result.Warn);
            }
        }

        return profile;
    }
}
