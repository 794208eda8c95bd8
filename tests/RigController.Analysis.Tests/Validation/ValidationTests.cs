using System.Globalization;
using System.Text;

namespace RigController.Analysis.Tests.Validation;

/// <summary>Holds every comparison in docs/validation.md, and writes that page when run by tests/validate.</summary>
public class ValidationTests
{
    private const string Introduction = """
        # Validation

        Each method is set beside the numbers printed by the study it comes from. `tests/validate` writes this page, and the
        ordinary tests fail if a value leaves its tolerance or the page is out of date. Both need the published tables in
        `../shared`, beside the checkout; the tests skip without them.

        A reference marked *derived* is not printed in the study: it is a closed form, or was worked out separately from the
        study's equations. The studies print no raw time series, so the methods that work on one are checked against exact
        solutions. None of this has been checked on a physical rig.

        """;

    private static readonly Dictionary<string, Lazy<List<Comparison>>> Sections = new()
    {
        ["Thermocouples (NIST ITS-90 database)"] = new(() => [.. Its90Values.All()]),
        ["Pulse jet (Psimas, 2010)"] = new(() => [.. PulseJetValues.All()]),
        ["Impingement plate (Hagadorn, 2005)"] = new(() => [.. ImpingementValues.All()]),
        ["Mist quench (Cadell, 2009)"] = new(() => [.. QuenchValues.All()]),
        ["Double-orifice combustor (Beale, 1975)"] = new(() => [.. CombustorValues.All()]),
        ["Drop tower (Parang, 1986)"] = new(() => [.. DropTowerValues.All()]),
    };

    public static TheoryData<string> Titles => [.. Sections.Keys];

    [Theory]
    [MemberData(nameof(Titles))]
    public void Published_values_are_reproduced_unless_a_reason_is_given(string title) => Assert.All(
        Sections[title].Value,
        row => Assert.True(
            double.IsFinite(row.Computed) && row.Agrees == (row.Reason is null), $"{row.Computed} is out of place."));

    [Fact]
    public void The_page_is_current()
    {
        var (page, path) = (Page(), Places.InRepository("docs/validation.md"));
        if (Environment.GetEnvironmentVariable("RIG_WRITE_VALIDATION") == "1")
        {
            File.WriteAllText(path, page);
        }

        Assert.True(page == File.ReadAllText(path), "docs/validation.md is out of date: run tests/validate.");
    }

    private static string Page()
    {
        var page = new StringBuilder(Introduction);
        foreach (var (title, rows) in Sections)
        {
            page.Append("\n## ").Append(title).Append('\n');
            Table("| quantity | reference | computed | difference | allowed |", rows.Value.FindAll(row => row.Reason is null));
            Table(
                "| not reproduced | printed | computed | difference | why |", rows.Value.FindAll(row => row.Reason is not null));
        }

        return page.ToString();

        void Table(string heading, List<Comparison> rows)
        {
            page.Append(rows.Count > 0 ? $"\n{heading}\n|---|--:|--:|--:|---|\n" : "");
            foreach (var row in rows)
            {
                string[] cells =
                    [row.Quantity, Number(row.Reference), Number(row.Computed), row.Difference, row.Reason ?? $"{row.Allowed}"];
                page.Append("| ").AppendJoin(" | ", cells).Append(" |\n");
            }
        }
    }

    private static string Number(double value) => (Math.Abs(value) >= 1e4
        ? value
        : double.Parse(value.ToString("G5", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture))
        .ToString(Math.Abs(value) >= 1e4 ? "0" : "0.######", CultureInfo.InvariantCulture);
}
