using RigController.Analysis.Sensors;
using static RigController.Analysis.Tests.Validation.Tolerance;

namespace RigController.Analysis.Tests.Validation;

internal static class Its90Values
{
    public static IEnumerable<Comparison> All()
    {
        var table = PrintedRow.Read("public/its90/its90-emf.csv");
        int[] entries = [1821, 1271, 1411, 1643, 1571, 1819, 1819, 671];
        return Enum.GetValues<ThermocoupleType>().Select(type => Comparison.Worst(
            $"Type {type} table, mV",
            entries[(int)type],
            table.Where(row => row.Text("type") == $"{type}").Select(row => new Comparison(
                $"{row.Text("temperature")} °C", row["emf"], 1000 * Thermocouple.Emf(type, row["temperature"] + 273.15),
                Within(0.000501)))));
    }
}
