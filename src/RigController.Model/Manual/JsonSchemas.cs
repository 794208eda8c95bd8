using System.Text.Json.Nodes;
using RigController.Model.Loading;
using RigController.Model.Yaml;

namespace RigController.Model.Manual;

/// <summary>
/// Writes a file's shape as a JSON Schema, so that editors complete and check its keys. Units and names are left to
/// <c>rig check</c>.
/// </summary>
internal static class JsonSchemas
{
    public static JsonObject Of(Shape file)
    {
        var schema = Section(file);
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema.Insert(1, "title", $"RigController: {file.Name}");
        if (file.Keys.Any(key => key.Form == Form.Steps))
        {
            schema["definitions"] = new JsonObject { ["step"] = AnyOf(StepShapes.All) };
        }

        return schema;
    }

    private static JsonObject Section(Shape shape)
    {
        JsonObject section = new()
        {
            ["description"] = shape.Description,
            ["type"] = shape.Shorthand is null ? "object" : new JsonArray("object", "array", "string", "number", "boolean"),
            ["properties"] = new JsonObject(shape.Keys.Select(key => KeyValuePair.Create(key.Name, (JsonNode?)Value(key)))),
            ["additionalProperties"] = false,
        };
        if (shape.Keys.Where(key => key.Required).Select(key => (JsonNode)key.Name).ToArray() is [_, ..] required)
        {
            section["required"] = new JsonArray(required);
        }

        return section;
    }

    private static JsonObject Value(Key key)
    {
        var value = key.Form switch
        {
            Form.Value when key == Key.Format => new JsonObject { ["const"] = 1 },
            Form.Value when key.Choices.Count > 0 => new JsonObject
            {
                ["enum"] = new JsonArray([.. key.Choices.Select(Choice)]),
            },
            Form.Value => Scalar(),
            Form.Values => OneOrMany(Scalar),
            Form.Pairs => new JsonObject { ["type"] = new JsonArray("object", "null") },
            Form.Section => AnyOf(key.Inner),
            Form.Sections => OneOrMany(() => AnyOf(key.Inner)),
            Form.Named => new JsonObject
            {
                ["type"] = new JsonArray("object", "null"),
                ["additionalProperties"] = AnyOf(key.Inner),
            },
            Form.Steps => new JsonObject
            {
                ["type"] = new JsonArray("array", "null"),
                ["items"] = new JsonObject { ["$ref"] = "#/definitions/step" },
            },
            _ => [],
        };
        value["description"] = key.Description;
        return value;
    }

    private static JsonNode Choice(string word) => int.TryParse(word, out var number) ? number : word;

    private static JsonObject Scalar() => new() { ["type"] = new JsonArray("string", "number", "boolean") };

    private static JsonObject OneOrMany(Func<JsonObject> item) =>
        new() { ["anyOf"] = new JsonArray(item(), new JsonObject { ["type"] = "array", ["items"] = item() }) };

    private static JsonObject AnyOf(Shape[] shapes) =>
        shapes switch
        {
            [] => [],
            [var only] => Section(only),
            _ => new JsonObject { ["anyOf"] = new JsonArray([.. shapes.Select(Section)]) },
        };
}
