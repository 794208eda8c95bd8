using RigController.Analysis.Properties;
using RigController.Analysis.Quench;
using RigController.Analysis.Tests.Quench;
using RigController.Analysis.Thermography;
using static System.FormattableString;
using static RigController.Analysis.Tests.Validation.Tolerance;

namespace RigController.Analysis.Tests.Validation;

internal static class QuenchValues
{
    public static IEnumerable<Comparison> All() => Published().Concat(ExactSlabs());

    // The history is the printed correlation integrated forwards, so this tests the reduction, not the correlation.
    private static IEnumerable<Comparison> Published()
    {
        var rows = PrintedRow.Read("rigs/mist-quench/data/derived_reference_quench.csv");
        var plate = new Plate(
            0.001862, Stainless304.Density, Stainless304.SpecificHeatAsPublished(Slabs.Water), Stainless304.Conductivity);
        double[] times = [.. rows.Select(row => row["time"])], back = [.. rows.Select(row => row["temperature"] + 273.15)];
        var history = LumpedQuench.Reduce(times, back, plate, LumpedQuench.ChooseWindow(times, back));
        var curve = new BoilingCurve(history, plate, Slabs.Water);
        foreach (var region in PrintedRow.Read("rigs/mist-quench/data/htc_coefficients.csv"))
        {
            var number = region["region"];
            var inside = Enumerable.Range(2, rows.Count - 4)
                .Where(i => rows[i - 2]["region"] == number && rows[i + 2]["region"] == number).ToList();
            double Printed(double theta) => region["h1"] + (region["h2"] * theta) + (region["h3"] * theta * theta);
            yield return Comparison.Worst(Invariant($"Lumped h in region {number}, W/(m² K)"), inside.Count, inside.Select(i =>
                new Comparison(
                    Invariant($"θ = {rows[i]["theta"]:F0} K"), Printed(rows[i]["theta"]), curve.Coefficient[i], Percent(2))));
            var middle = (region["theta_min"] + region["theta_max"]) / 2;
            var fitted = curve.FitRegion(region["theta_min"], region["theta_max"])!.Coefficient(middle);
            yield return new(
                Invariant($"Fitted h in the middle of region {number}, W/(m² K)"), Printed(middle), fitted, Percent(2));
        }

        var (critical, leidenfrost) = BoilingCurve.Landmarks(history);
        yield return new("Leidenfrost point from the flux's trough, θ in K", 304, curve.Excess[leidenfrost!.Value], Percent(2));
        yield return new("Time-averaged h at 5 s, W/(m² K) (derived)", 931, curve.TimeAveragedCoefficient()[100], Within(0.5));
        yield return new("Biot number at h = 680 W/(m² K), 700 K", 0.06, plate.Biot(680, 700), Within(0.005));
        var apparent = new Emissivity(0.84, 298.15).Apparent(973.15) - 273.15;
        yield return new("Black-body reading of paint at 700 °C, °C (derived)", 619.7, apparent, Within(0.05));
        yield return new("Critical flux point, θ in K", 163, curve.Excess[critical!.Value], Percent(2),
            "It was read from records that are not printed; the printed correlation has no peak there, only its step at 304 K.");
        yield return new("Specific heat at θ = 0, J/(kg K)", 435, Stainless304.SpecificHeat.At(Slabs.Water), Percent(2),
            "The printed line does not follow from the thesis's own table. Both are offered.");
        yield return new("b₂ in region 3, 1/(s K)", 0.007, curve.FitRegion(163, 304)!.B2, Within(0.0005),
            "The printed b₂ column contradicts the printed h columns.");
    }

    private static IEnumerable<Comparison> ExactSlabs()
    {
        var (plate, times) = (Slabs.Steel(), Slabs.Times(0, 10, 20));
        foreach (var biot in new[] { 0.25, 1, 4 })
        {
            var truth = Slabs.Exact(plate, biot, times);
            var error = Slabs.FluxError(truth, InverseQuench.Reduce(times, Slabs.Measured(truth, 0.1), plate));
            var name =
                Invariant($"Inverse flux on an exact slab, Bi = {biot}, 20 Hz, 0.1 K of noise: rms error, % of peak (derived)");
            yield return new(name, 0, Math.Round(100 * error, 2), Within(2));
        }

        var thin = Slabs.Exact(plate, 0.25, times);
        var lumped = new BoilingCurve(LumpedQuench.Reduce(times, Slabs.Measured(thin, 0), plate, 3), plate, Slabs.Water);
        var shortfall = 100 * (1 - (plate.Biot(lumped.Coefficient[100], Slabs.Start) / 0.25));
        yield return new("Shortfall of the lumped h at Bi = 0.25, % (derived)", 7.8, shortfall, Within(0.05));
    }
}
