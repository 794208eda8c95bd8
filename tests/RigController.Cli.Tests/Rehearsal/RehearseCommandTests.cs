using System.Globalization;
using System.Text.Json.Nodes;

namespace RigController.Cli.Tests.Rehearsal;

public sealed class RehearseCommandTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_hot_plate_rehearses_clean_and_leaves_its_table()
    {
        var result = Rehearse(HotPlate(text => text));

        Assert.Equal(0, result.Status);
        Assert.Empty(result.Json["findings"]!.AsArray());
        Assert.Empty(result.Json["unexercised"]!.AsArray());
        var table = File.ReadAllLines((string)result.Json["csv"]!);
        Assert.Equal((int)result.Json["cases"]!, table.Length - 1);
        var dry = table.First(row => row.StartsWith("quench,spray:stuck_off@0s,", StringComparison.Ordinal)).Split(',');
        Assert.Equal(["start", "no_water", "tripped"], dry[3..6]);
        Assert.Equal(125.7 + 0.25, double.Parse(dry[^2], CultureInfo.InvariantCulture), 0.2);
        Assert.Equal(2, double.Parse(dry[^1], CultureInfo.InvariantCulture), 0.02);
        Assert.Contains("only as good as the twin", File.ReadAllText((string)result.Json["html"]!));
        Assert.Equal(1, (int)JsonNode.Parse(File.ReadAllText(_scratch["data/rehearsals/hot-plate.json"]))!["format"]!);
    }

    [Theory]
    [InlineData("  not_heating:", "#", "plate:stuck plate:detached")]
    [InlineData(" * contactor", "", "heater:stuck_on controller:dead")]
    public void A_missing_safeguard_is_found_and_its_command_shows_it(string safeguard, string instead, string faults)
    {
        var result = Rehearse(HotPlate(text => text.Replace(safeguard, instead)));

        Assert.Equal(1, result.Status);
        var findings = result.Json["findings"]!.AsArray().Select(finding => finding!).ToList();
        Assert.Equal(faults.Split(' '), findings.Select(finding => ((string)finding["fault"]!).Split('@')[0]));
        Assert.All(findings, finding =>
        {
            Assert.Equal(("quench", "scorched"), ((string)finding["procedure"]!, (string)finding["hazard"]!));
            var shown = Rig.Run([.. ((string)finding["command"]!).Split(' ')[1..], "--data", _scratch["data"]]);
            Assert.Equal(1, shown.Status);
            Assert.Contains("scorched", shown.Out + shown.Error);
        });
    }

    [Fact]
    public void The_stored_result_keeps_every_field_of_its_first_format()
    {
        Rehearse(HotPlate(text => text.Replace("  not_heating:", "#")), "--only", "plate:stuck");
        var fixture = Places.InRepository("tests/RigController.Cli.Tests/Rehearsal/Fixtures/rehearsal-1.json");

        Assert.Empty(FieldsOf(fixture).Except(FieldsOf(_scratch["data/rehearsals/hot-plate.json"])));

        static IEnumerable<string> FieldsOf(string path) => Within(JsonNode.Parse(File.ReadAllText(path)), "");

        static IEnumerable<string> Within(JsonNode? node, string path) => node switch
        {
            JsonObject fields => fields.SelectMany(field => Within(field.Value, $"{path}.{field.Key}")),
            JsonArray items => items.SelectMany(item => Within(item, path + "[]")),
            _ => [$"{path}: {node?.GetValueKind()}"],
        };
    }

    [Fact]
    public void A_users_words_stay_text_in_the_table()
    {
        var rig = HotPlate(text => text.Replace("  - wait: 5 s", "  - {wait: 5 s, title: '=1+1 <script>'}"));
        var result = Rehearse(rig, "--only", "plate:open", "--out", _scratch["out"]);

        Assert.Contains(",'=1+1 <script>,", File.ReadAllText(_scratch["out/hot-plate.csv"]));
        Assert.DoesNotContain("<script>", File.ReadAllText((string)result.Json["html"]!));
    }

    [Theory]
    [InlineData("Did you mean 'quench'", "quensh")]
    [InlineData("Did you mean 'plate'", "--only", "plat")]
    [InlineData("from 1 to", "--sample", "0")]
    [InlineData("needs the procedure", "--set", "target=200degC")]
    [InlineData("out of range", "quench", "--set", "target=900degC")]
    public void Bad_input_is_explained(string explanation, params string[] args)
    {
        var result = Rehearse(HotPlate(text => text), args);
        Assert.Equal((2, ""), (result.Status, result.Out));
        Assert.Contains(explanation, result.Error);
    }

    private Rig.Result Rehearse(string rig, params string[] args) =>
        Rig.Run(["rehearse", rig, .. args, "--json", "--data", _scratch["data"]]);

    private string HotPlate(Func<string, string> edit)
    {
        foreach (var file in new[] { "rig.yaml", "twin.yaml", "procedures/quench.yaml" })
        {
            _scratch.Write($"rig/{file}", edit(File.ReadAllText(Places.Shared($"examples/hot-plate/{file}"))));
        }

        return _scratch["rig"];
    }
}
