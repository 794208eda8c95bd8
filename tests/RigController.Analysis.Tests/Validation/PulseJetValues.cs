using RigController.Analysis.Drying;
using RigController.Analysis.Flux;
using RigController.Analysis.Sensors;
using RigController.Analysis.Tests.Flux;
using RigController.Analysis.Uncertainty;
using static System.FormattableString;
using static RigController.Analysis.Tests.Validation.Tolerance;

namespace RigController.Analysis.Tests.Validation;

internal static class PulseJetValues
{
    public static IEnumerable<Comparison> All() => Flux().Concat(Enhancements()).Concat(Drying());

    private static IEnumerable<Comparison> Flux()
    {
        double[] times = [.. Enumerable.Range(0, 200).Select(i => i * 1e-4)];
        var flux = SurfaceFlux.Compute(
            times, [.. times.Select(t => ExactFlux.StepResponse(2.3e5, t))], SurfaceFlux.Effusivity(55, 7920, 456));
        foreach (var (step, exact) in new[] { (1, 292845), (2, 242601), (3, 236398), (10, 230983), (100, 230030) })
        {
            yield return new(
                Invariant($"Flux at step {step} of a 230 kW/m² input, W/m² (derived)"), exact, flux[step], Within(0.5));
        }

        foreach (var (share, printed) in new[] { (0.01, 3), (0.001, 9), (0.0001, 38) })
        {
            var settled = Array.FindIndex(flux, q => Math.Abs((q / 2.3e5) - 1) < share);
            yield return new(Invariant($"Steps to settle within {100 * share} %"), printed, settled, Within(0.5),
                "The printed equation, fed the printed input, overshoots by 4/π at the first step.");
        }

        double[] travel = [.. Enumerable.Range(-50, 101).Select(i => i * 0.003)];
        double[] triangle = [.. travel.Select(x => Math.Max(0, 1e5 * (1 - (Math.Abs(x) / 0.03))))];
        foreach (var (half, exact) in new[] { (0.010, 83333), (0.030, 50000), (0.128, 11719) })
        {
            var mean = SledPass.WindowMean(travel, triangle, 0, half);
            yield return new(Invariant($"Mean of a triangle over ±{half} m, W/m² (derived)"), exact, mean, Within(0.5));
        }

        yield return new(
            "Calorimeter flux, W/m²", 1.13e5, new SlugCalorimeter(0.074, 477, 7.94e-4).Flux(18.1, 7.1), Percent(0.45));
        yield return new("Rotameter multiplier, air (derived)", 2.015, Rotameter.Corrected(1, 310e3), Within(0.0005));
        yield return new("Rotameter multiplier, propane (derived)", 0.902, Rotameter.Corrected(1, 27.6e3, 0.8), Within(0.0005));
    }

    private static IEnumerable<Comparison> Enhancements()
    {
        yield return new(
            "Flux enhancement, fixed target, 4.5 g/s", 1.28, Enhancement("stationary", "q", "HF8", "HF12"), Within(0.01));
        yield return new(
            "Flux enhancement, fixed target, 6.6 g/s", 1.31, Enhancement("stationary", "q", "HF9", "HF10", "HF11", "HF13"),
            Within(0.01));
        foreach (var row in Table("flux_summary").Where(row => row.Text("setup") != "stationary"))
        {
            var computed = Enhancement(row.Text("setup") + "_nozzle", row.Text("quantity"));
            var window = row.Text("quantity").Insert(6, " m").Replace("q_w", "±0.").Replace("_n", ", nozzle ");
            yield return new($"Flux enhancement, {row.Text("setup")} slot, {window}", row["E_HF"], computed, Within(0.01));
        }

        var spread =
            Repeats.Of([.. Table("three_nozzle_runs").Where(row => row.Text("flow") == "steady").Select(row => row["q_w300"])]);
        yield return new("Repeatability of six steady runs, %", 7.6, 100 * spread.RelativePopulationDeviation, Within(0.05));
    }

    private static IEnumerable<Comparison> Drying()
    {
        var runs = Table("drying_ptfe1_runs");
        static double Saturation(PrintedRow row, string when) =>
            Moisture.Saturation(row["m_water_" + when], row["m_solid"], 0.783, 2.2);
        yield return new("Saturation before run D1-1", 0.563, Saturation(runs[0], "initial"), Within(0.001));
        yield return new("Saturation after run D1-1", 0.516, Saturation(runs[0], "final"), Within(0.001));
        yield return Comparison.Worst("Change of saturation, PTFE-1", 26, runs.Select(row =>
            new Comparison(row.Text("case"), row["ds"], Saturation(row, "final") - Saturation(row, "initial"), Within(0.001))));
        foreach (var (nozzles, printed) in new[] { (1, 1.38), (3, 1.47) })
        {
            double[] Changes(string flow) =>
            [
                .. runs.Where(row => row["nozzles"] == nozzles && row.Text("flow") == flow)
                    .Select(row => Saturation(row, "final") - Saturation(row, "initial")),
            ];
            var computed = Repeats.Enhancement(Changes("pulsed"), Changes("steady")).Value;
            yield return new(
                Invariant($"Drying enhancement from weighings, PTFE-1, {nozzles} nozzle"), printed, computed, Within(0.015));
        }

        var means = Table("drying_summary");
        double[] Change(PrintedRow of, string flow) =>
            [means.Single(
                row => row.Text("material") == of.Text("material") && row["nozzles"] == of["nozzles"]
                    && row.Text("flow") == flow)["ds_4dp"]];
        yield return Comparison.Worst("Drying enhancement", 10, Table("drying_enhancement").Select(row => new Comparison(
            row.Text("material"), row["E_DRY"], Repeats.Enhancement(Change(row, "pulsed"), Change(row, "steady")).Value,
            Within(0.015))));
    }

    private static double Enhancement(string setup, string column, params string[] only)
    {
        var runs = Table(setup + "_runs").FindAll(row => only.Length == 0 || only.Contains(row.Text("case")));
        double[] Of(string flow) => [.. runs.Where(row => row.Text("flow") == flow).Select(row => row[column])];
        return Repeats.Enhancement(Of("pulsed"), Of("steady")).Value;
    }

    private static List<PrintedRow> Table(string name) => PrintedRow.Read($"rigs/pulse-jet/data/{name}.csv");
}
