using RigController.Analysis.Exchanger;
using RigController.Analysis.Properties;
using RigController.Analysis.Sensors;
using static System.FormattableString;
using static RigController.Analysis.Tests.Validation.Tolerance;

namespace RigController.Analysis.Tests.Validation;

internal static class CombustorValues
{
    private const double Bore = 0.026594;

    public static IEnumerable<Comparison> All()
    {
        var readings = Table("temperatures");
        var runs = Table("runs")
            .ConvertAll(row => new Run(row, readings.Where(r => r["run"] == row["run"]).ToLookup(r => r.Text("kind"))));
        return Overall(runs).Concat(Local(runs)).Concat(Acoustics());
    }

    private static IEnumerable<Comparison> Overall(List<Run> runs)
    {
        foreach (var run in runs)
        {
            var duty = Water.HeatRate(run.Tubes.WaterFlow, run.Kelvin("water")[^1], run.Kelvin("water")[0]);
            yield return new($"Duty Q, {run.Name}, W", run.Printed["Q_A"], duty, Percent(0.6));
        }

        yield return Comparison.Worst(
            "Air flow from the printed Q, kg/h",
            6,
            runs.Select(run =>
            {
                var gas = run.Kelvin("gas_raw");
                var flow = Counterflow.GasFlow(
                    run.Printed["Q_A"],
                    Counterflow.MeanGasSpecificHeat(run.Positions, gas),
                    gas[0],
                    gas[^1]);
                return new Comparison(run.Name, run.Printed["air_flow"], 3600 * flow, Percent(0.5));
            }));
        yield return Comparison.Worst(
            "U from the printed Q, W/(m² K)",
            6,
            runs.Select(run =>
            {
                var (gas, water) = (run.Kelvin("gas_raw"), run.Kelvin("water"));
                var difference = Counterflow.LogMeanDifference(gas[0], gas[^1], water[^1], water[0]);
                return new Comparison(
                    run.Name,
                    run.Printed["U_A"],
                    Counterflow.OverallCoefficient(run.Printed["Q_A"], 0.183862, difference),
                    Percent(0.5));
            }));
        yield return Comparison.Worst(
            "Corrected type K probe, K",
            42,
            runs.SelectMany(run =>
                Enumerable
                    .Range(1, 7)
                    .Select(i => new Comparison(
                        Invariant($"{run.Name}, TA{i + 1}"),
                        run.Kelvin("gas_corrected")[i],
                        ProbeRadiation.Sheathed(run.Kelvin("gas_raw")[i], run.Station(i).Wall, run.Tubes.GasFlow),
                        Within(13)))));
        var bead = ProbeRadiation.BareBead(runs[4].Kelvin("gas_raw")[0], runs[4].Station(0).Wall, runs[4].Tubes.GasFlow);
        yield return new(
            "Corrected type S probe, run 5, K",
            1454,
            bead,
            Within(5),
            "The listed correction, whose constants are damaged in the scan, gives 11 to 22 K more in every run.");
        var balance = new EnergyBalance(0.383 / 3600 * 50.06e6, 3266 + 1104 + 67 + 226, 48 + 298 + 217);
        yield return new("Heat release at 0.383 kg/h, W", 5332, balance.Release, Percent(0.15));
        yield return new("Its energy discrepancy, %", 2.0, 100 * balance.Discrepancy, Within(0.15));
        yield return new("Its efficiency", 0.874, balance.Efficiency, Within(0.002));
    }

    private static IEnumerable<Comparison> Local(List<Run> runs)
    {
        yield return Comparison.Worst(
            "Local gas-side h, W/(m² K)",
            42,
            Table("sections")
                .Select(row =>
                {
                    var (run, end) = (runs[(int)row["run"] - 1], (int)row["section"]);
                    var section = run.Tubes.GasSide(run.Station(end - 1), run.Station(end));
                    return new Comparison(
                        Invariant($"{run.Name}, section {end}"),
                        row["h_gas"],
                        section.Coefficient,
                        Percent(0.8));
                }));
        var (tubes, from, to) = (runs[4].Tubes, runs[4].Station(0), runs[4].Station(1));
        var first = tubes.GasSide(from, to);
        yield return new(
            "Run 5, section 1: water-side h, W/(m² K)",
            1246,
            tubes.WaterCoefficient(from, to)!.Value,
            Percent(0.5));
        yield return new("Run 5, section 1: Nu", 11.2, first.Nusselt, Percent(0.5));
        yield return new("Run 5, section 1: mean speed, m/s", 14.1, first.Speed, Percent(0.5));
        yield return new(
            "Run 5, section 1: Strouhal number",
            0.89,
            tubes.Strouhal(77, first.Speed),
            Percent(0.5),
            "The thesis takes the nominal 26 mm here and the measured 26.594 mm bore elsewhere; we use the bore throughout.");
        var waterReynolds = new Annulus(6.1322e-4, 0.011478, 0.027616).Reynolds(tubes.WaterFlow, (from.Water + to.Water) / 2);
        yield return new("Run 5, section 1: water Re", 947, waterReynolds, Percent(0.5));
        yield return new("Run 5, section 1: gas Re", 1764, first.Reynolds, Percent(1), "The thesis's viscosity is not printed.");
        yield return new(
            "Run 5, section 1: steady Nu",
            9.5,
            first.SteadyNusselt,
            Percent(1),
            "The printed column hardly changes with flow, which neither correlation that the thesis names allows.");
    }

    private static IEnumerable<Comparison> Acoustics()
    {
        static double Sine(double x) => 1500 - (1200 * Math.Sin(Math.PI * (x - 0.3) / 6));
        var closed = new AcousticPipe(3.3, Sine, inletOpen: false).Modes(3);
        yield return new("Second closed-open mode, Hz", 115, closed[1].Frequency, Within(0.5));
        yield return new("Third closed-open mode, Hz", 193, closed[2].Frequency, Within(0.5));
        yield return new(
            "Second open-open mode, Hz (derived)",
            156.06,
            new AcousticPipe(3.3, Sine, true).Modes(2)[1].Frequency,
            Within(0.01));
        yield return new("Pressure node of the 115 Hz mode, m (derived)", 1.41, closed[1].Nodes.Single(), Within(0.01));
        var exponential = new AcousticPipe(3.05, x => 1289 * Math.Pow(328 / 1289.0, (x - 0.33) / 2.07), false).Modes(3);
        yield return new("Second mode in run 1's exponential profile, Hz", 111, exponential[1].Frequency, Percent(1));
        yield return new("Its third mode, Hz", 188, exponential[2].Frequency, Percent(1));
        var line = new PressureLine(0.147, 0.8e-3, 1.5e-6);
        yield return new("Pressure line's resonance, Hz", 143, line.NaturalFrequency, Within(1));
        yield return new("Its damping ratio", 0.0815, line.DampingRatio, Within(0.0001));
        yield return new("Its gain at 143 Hz", 6.16, line.Response(143).Gain, Within(0.005));
    }

    private static List<PrintedRow> Table(string name) => PrintedRow.Read($"rigs/orifice-combustor/data/{name}.csv");

    private sealed record Run(PrintedRow Printed, ILookup<string, PrintedRow> Readings)
    {
        public string Name => "run " + Printed.Text("run");

        public ConcentricTubes Tubes => new(Bore, Printed["air_flow"] / 3600, Printed["water_flow"] / 3600);

        public double[] Positions => [.. Readings["gas_raw"].Select(row => row["x"])];

        public double[] Kelvin(string kind) => [.. Readings[kind].Select(row => row["T"])];

        public TubeStation Station(int i)
        {
            var along = (Positions[i] - Positions[0]) / (Positions[^1] - Positions[0]);
            double Between(string kind) => double.Lerp(Kelvin(kind)[0], Kelvin(kind)[^1], along);
            return new TubeStation(Positions[i], Kelvin("gas_corrected")[i], Between("wall"), Between("water"));
        }
    }
}
