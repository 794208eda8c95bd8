using RigController.Analysis.Properties;
using RigController.Analysis.Uncertainty;
using RigController.Model.Diagnostics;
using RigController.Model.Units;
using RigController.Records.DataFiles;
using RigController.Records.Plots;

namespace RigController.Records.Reduction.Traverses;

internal sealed class WaterBalanceMethod() : Method(
    "water-balance",
    "The heat that cooling water carries off, circuit by circuit.",
    Reads.Series | Reads.Table,
    _flow,
    _inlet,
    _outlet,
    _circuit)
{
    /// <summary>Cooling water is within half a percent of this up to 30 degC.</summary>
    private const double WaterDensity = 1000;

    private static readonly MethodOption _flow =
        MethodOption.Column("flow", "The flow, by mass or volume; a list for several circuits.").Or("flow");

    private static readonly MethodOption _inlet =
        MethodOption.Column("inlet", "The inlet temperature: one for all circuits, or a list.").Or("inlet");

    private static readonly MethodOption _outlet =
        MethodOption.Column("outlet", "The outlet temperature; a list for several circuits.").Or("outlet");

    private static readonly MethodOption _circuit =
        MethodOption.Column("circuit", "In a table with rows for each circuit: the column that names it.").Or("circuit");

    public override void Reduce(Request request, Result result)
    {
        var (flows, inlets, outlets) = (Names(_flow), Names(_inlet), Names(_outlet));
        if (outlets.Length != flows.Length || (inlets.Length != 1 && inlets.Length != flows.Length))
        {
            throw new BadInputException(
                $"--flow lists {flows.Length} circuits, but --outlet lists {outlets.Length} and --inlet {inlets.Length}.");
        }

        var labels = request.UsesRows && request.HasColumn(_circuit) ? request.Labels(_circuit) : null;
        var circuits = flows.SelectMany((name, index) =>
        {
            var flow = request.Values(name, _flow, null);
            var inlet = request.Values(inlets[index % inlets.Length], _inlet, Measure.Temperature);
            var outlet = request.Values(outlets[index], _outlet, Measure.Temperature);
            var density =
                flow.Unit.Dimension == Dimension.MassFlow ? 1 : flow.Unit.Dimension == Dimension.VolumeFlow ? WaterDensity
                : throw new BadInputException(
                    $"--flow: {Spelling.Quote(flow.Name)} needs the unit of a flow, such as L/min or kg/s.");
            return (labels?.Distinct() ?? [flow.Name]).Select(label =>
            {
                Uncertain Mean(Readings readings) => readings.WithAccuracy(
                    Repeats.Of([.. readings.Values.Where((_, row) => labels is null || labels[row] == label)]).Mean);
                return new Circuit(label, density, Mean(flow), Mean(inlet), Mean(outlet));
            });
        }).ToList();

        // One inlet thermometer has the same error in every circuit.
        var heats = circuits.ConvertAll(circuit => circuit.Heat(circuit.Inlet));
        var ofInlets = circuits.Select(circuit => circuit.HeatCapacityRate * circuit.Inlet.Margin).ToArray();
        var margin = Uncertain.Combine([
            .. circuits.Select(circuit => circuit.Heat(circuit.Inlet with { Margin = 0 }).Margin),
            inlets.Length == 1 ? ofInlets.Sum() : Uncertain.Combine(ofInlets)]);
        result.Add("heat_rate", new Uncertain(heats.Sum(heat => heat.Value), margin), "W");
        foreach (var (index, heat) in heats.Count > 1 ? heats.Index() : [])
        {
            result.Add($"circuit_{index + 1}", heat, "W");
        }

        result.AddTable(new DataTable("circuits",
        [
            DataColumn.OfText("circuit", circuits.Select(circuit => circuit.Name)),
            DataColumn.OfSi("flow", Unit.Parse("kg/s"), [.. circuits.Select(circuit => circuit.Density * circuit.Flow.Value)]),
            DataColumn.OfSi(
                "rise", Unit.Parse("K"), [.. circuits.Select(circuit => circuit.Outlet.Value - circuit.Inlet.Value)]),
            DataColumn.OfSi("heat_rate", Unit.Parse("W"), [.. heats.Select(heat => heat.Value)]),
        ]));
        result.Figure = new Figure(
            "Water balance", new Chart(new Axis("water temperature", "degC"), new Axis("heat taken up", "kW"),
        [
            .. circuits.Zip(heats, (circuit, heat) =>
                new Trace(
                    circuit.Name,
                    [circuit.Inlet.Value, circuit.Outlet.Value],
                    [0, heat.Value],
                    TraceStyle.LineAndPoints) { Margins = [0, heat.Margin] }),
        ]));

        string[] Names(MethodOption option) => MethodOption.Items(request.Text(option));
    }

    private sealed record Circuit(string Name, double Density, Uncertain Flow, Uncertain Inlet, Uncertain Outlet)
    {
        public double HeatCapacityRate => Density * Flow.Value * Water.SpecificHeat(Inlet.Value);

        public Uncertain Heat(Uncertain inlet) =>
            Uncertain.Propagate(x => Water.HeatRate(Density * x[0], x[1], x[2]), Flow, inlet, Outlet);
    }
}
