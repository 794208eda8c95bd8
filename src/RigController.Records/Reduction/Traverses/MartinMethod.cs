using RigController.Analysis.Traverses;
using RigController.Analysis.Uncertainty;
using RigController.Model.Units;
using RigController.Records.Plots;

namespace RigController.Records.Reduction.Traverses;

internal sealed class MartinMethod() : Method(
    "martin",
    "Martin's (1977) mean Nusselt number over a disc under a steady round jet.",
    Reads.Nothing,
    _reynolds, _diameter, _gap, _radius, _prandtl, _conductivity)
{
    private static readonly MethodOption _reynolds =
        MethodOption.Quantity("reynolds", Measure.Number, "The jet's Re.").Positive().Required();

    private static readonly MethodOption _diameter =
        MethodOption.Quantity("diameter", Dimension.Length, "The nozzle's diameter.").Positive().Required();

    private static readonly MethodOption _gap =
        MethodOption.Quantity("gap", Dimension.Length, "From nozzle to plate.").Positive().Required();

    private static readonly MethodOption _radius =
        MethodOption.Quantity("radius", Dimension.Length, "The disc's radius.").Positive().Required();

    private static readonly MethodOption _prandtl =
        MethodOption.Quantity("prandtl", Measure.Number, "The gas's Pr.").Positive().Or("0.705");

    private static readonly MethodOption _conductivity =
        MethodOption.Quantity("gas-conductivity", Dimension.Conductivity, "The gas's k, for h.").Positive();

    public override void Reduce(Request request, Result result)
    {
        Uncertain[] inputs = [.. new[] { _reynolds, _prandtl, _diameter, _gap, _radius }.Select(request.Uncertain)];
        var (reynolds, prandtl, diameter, gap, radius) =
            (inputs[0].Value, inputs[1].Value, inputs[2].Value, inputs[3].Value, inputs[4].Value);
        var martin = RoundJet.Martin(reynolds, prandtl, diameter, gap, radius);
        var nusselt = Uncertain.Propagate(x => RoundJet.Martin(x[0], x[1], x[2], x[3], x[4]).Nusselt, inputs);
        result.Add("nusselt", nusselt);
        result.Add("f", martin.F);
        result.Add("g", martin.G);
        if (request.Has(_conductivity))
        {
            result.Add(
                "mean_h",
                Uncertain.Propagate(x => x[0] * x[1] / diameter, nusselt, request.Uncertain(_conductivity)),
                "W/(m2*K)");
        }

        martin.Outside.ForEach(result.Warn);
        var spreads = Steps.Between(2.5, 7.5, 51);
        var curve =
            Array.ConvertAll(spreads, spread => RoundJet.Martin(reynolds, prandtl, diameter, gap, spread * diameter).Nusselt);
        result.AddTable(
            "martin", ("radius", "m", Array.ConvertAll(spreads, spread => spread * diameter)), ("nusselt", "", curve));
        result.Figure = new Figure("Martin's correlation", new Chart(
            new Axis("disc radius over nozzle diameter", ""),
            new Axis("mean Nusselt number", ""),
            new Trace("where it holds", spreads, curve),
            new Trace("this disc", [radius / diameter], [martin.Nusselt], TraceStyle.Points)));
    }
}
