using RigController.Model.Diagnostics;

namespace RigController.Twin.Tests.Parts;

public sealed class TableTests
{
    private const string Rig = "outputs: {flow: {unit: L/min, range: [0 L/min, 1000 L/min], safe: 0 L/min}}";

    [Theory]
    [InlineData(10, 100)]
    [InlineData(40, 270)]
    [InlineData(25, 185)]
    [InlineData(20, 110)] // Twice as far from the second row: weights of 16 to 1.
    public void GivesEachRowAtItsConditionsAndBlendsBetweenThem(double flow, double celsius)
    {
        Bench bench = new(Bench.TwinOf(Rig, Twin("[10 100, 40 270]")));

        bench.Set("flow", flow / 60_000);
        bench.Run(0.1);

        Assert.Equal(celsius + 273.15, bench["points.jet"], 1e-6);
    }

    [Theory]
    [InlineData("[10 100, 40]", "1 numbers for 2 columns")]
    [InlineData("[10 hot]", "'hot' is not a number")]
    [InlineData("[]", "no rows")]
    public void NamesWhatIsWrongWithItsRows(string rows, string words) =>
        Assert.Contains(words, Assert.Throws<BadInputException>(() => Bench.TwinOf(Rig, Twin(rows))).Message);

    private static string Twin(string rows) => $$"""
        parts:
          points:
            kind: table
            by:
              flow: {value: flow, unit: L/min, near: 5 L/min}
            gives: {jet: degC}
            rows: {{rows}}
        """;
}
