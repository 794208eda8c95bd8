using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;
using RigController.Model.Diagnostics;
using RigController.Model.Loading;
using RigController.Model.Manual;
using RigController.Model.Units;
using RigController.Model.Yaml;

namespace RigController.Model.Tests;

public class SchemaTests
{
    private static readonly JsonSchema _rig = JsonSchema.FromText(JsonSchemas.Of(RigLoader.Shape).ToJsonString());
    private static readonly JsonSchema _procedure = JsonSchema.FromText(JsonSchemas.Of(ProcedureReader.Shape).ToJsonString());

    [Fact]
    public void An_independent_validator_accepts_every_shipped_file() =>
        Assert.All(
            Directory.GetDirectories(Places.InRepository("firmware-config")).Select(RigFiles.Read),
            files =>
            {
                Assert.True(Accepts(_rig, files.Text(RigFiles.RigFile)), files.Folder);
                Assert.All(files.ProcedureFiles, file => Assert.True(Accepts(_procedure, files.Text(file)), file));
            });

    [Theory]
    [InlineData("format: 1\nname: a\noutputs: {heater: {sfae: off}}")]
    [InlineData("format: 1\nname: a\noutputs: {heater: {active: up}}")]
    [InlineData("format: 1\nname: a\ninterlocks: {door: {only_while: shut}}")]
    [InlineData("format: 2\nname: a")]
    public void It_refuses_a_wrong_rig(string text) => Assert.False(Accepts(_rig, text));

    [Fact]
    public void It_refuses_a_wrong_step_however_deep() =>
        Assert.False(Accepts(_procedure, "format: 1\nsteps: [{if: a, then: [{wait: 1 s, timeout: 2 s}]}]"));

    private static bool Accepts(JsonSchema schema, string yaml) =>
        schema.Evaluate(JsonSerializer.SerializeToElement(ToJson(YamlTree.Parse("file", yaml, new Findings())!))).IsValid;

    private static JsonNode? ToJson(Node node) =>
        node switch
        {
            Mapping mapping => new JsonObject(
                mapping.Entries.Select(entry => KeyValuePair.Create(entry.Key.Text, ToJson(entry.Value)))),
            Sequence sequence => new JsonArray([.. sequence.Items.Select(ToJson)]),
            _ => ((Scalar)node).Text is var text && Numbers.TryParse(text, out var number) ? number
            : text is "true" or "false" ? text == "true"
            : text,
        };
}
