using RigController.Analysis.DropTower;
using RigController.Analysis.Properties;
using RigController.Analysis.Sensors;
using RigController.Analysis.Traverses;
using static RigController.Analysis.Tests.Validation.Tolerance;

namespace RigController.Analysis.Tests.Validation;

internal static class ImpingementValues
{
    private const double FluxPerMillivolt = 94.448;

    public static IEnumerable<Comparison> All()
    {
        var (traverses, conditions) = (Table("traverses").ToLookup(row => row.Text("run")), Table("conditions"));
        static double Flux(PrintedRow row) => row["heat_flux_signal"] * FluxPerMillivolt;
        RadialProfile Profile(string run, Func<PrintedRow, double> value) =>
            new([.. traverses[run].Select(row => row["radius"] * 0.0254)], [.. traverses[run].Select(value)]);
        foreach (var row in conditions.Where(row => row["printed_total_heat"] > 0))
        {
            yield return new(
                $"Total heat, {row.Text("run")}, W",
                row["printed_total_heat"],
                Profile(row.Text("run"), Flux).Total,
                Percent(0.8));
        }

        yield return Comparison.Worst("Water balance, W", 20, Table("water-balance").Select(row => new Comparison(
            $"{row.Text("run")} {row.Text("circuit")}",
            row["printed_heat"] / 3600,
            Water.HeatRate(row["flow"] / 60, row["inlet_temperature"] + 273.15, row["outlet_temperature"] + 273.15),
            Percent(0.5))));

        var jet = Imperial.Kelvin(conditions[0]["jet_temperature"]);
        var h = Profile("U1", row => RadialProfile.Coefficient(Flux(row), jet, Imperial.Kelvin(row["plate_temperature"])));
        yield return new("Local h at the centre, U1, W/(m² K)", 98.1, h.Values[0], Within(0.05));
        yield return new("Mean h, U1, W/(m² K)", 61.2, h.Mean, Percent(0.5));
        yield return new("Mean Nu, U1", 49, RoundJet.Nusselt(h.Mean, 0.071, 0.0894), Percent(1.2));
        var (u1, plate) = (Profile("U1", Flux), RadialProfile.EquivalentRadius(0.356));
        yield return new("Whole plate, constant tail, U1, W (derived)", 5965, u1.TotalTo(plate, Tail.Constant), Within(1));
        yield return new("Whole plate, linear tail, U1, W (derived)", 5089, u1.TotalTo(plate, Tail.Linear), Within(1));
        var gain = (Profile("CJun7-6", Flux).Total / Profile("CJun7-9", Flux).Total) - 1;
        yield return new("Gain from pulsing, CJun7-6 over CJun7-9, %", 46.4, 100 * gain, Within(0.2));

        var martin = RoundJet.Martin(3100, 0.705, 0.071, 0.071, 0.2);
        yield return new("Martin's F", 132, martin.F, Within(0.55));
        yield return new("Martin's G", 0.26, martin.G, Within(0.005));
        yield return new("Martin's Nu", 30, martin.Nusselt, Within(0.5));
        var correction = ProbeRadiation.Bead(1383, 300, 0.5, 1e-3, 0.0894, 10) - 1383;
        yield return new("Radiation correction at 1383 K, K (derived)", 115.8, correction, Within(0.05));
        yield return new("Centreline Nu, U1", 86, RoundJet.Nusselt(h.Values[0], 0.071, 0.0894), Percent(1),
            "Table 4.6 names no runs, and none of U1 to U4 gives its values.");
        yield return new("Outermost ring's area, cm²", 101.3, 1e4 * u1.RingAreas[^1], Percent(1),
            "Table 3.1's rings reach 133 mm; the printed totals need them to end at 127 mm.");
    }

    private static List<PrintedRow> Table(string name) => PrintedRow.Read($"rigs/impingement-plate/data/{name}.csv");
}
