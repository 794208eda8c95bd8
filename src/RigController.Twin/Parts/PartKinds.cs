using RigController.Model.Diagnostics;
using RigController.Model.Yaml;

namespace RigController.Twin.Parts;

/// <summary>Every kind of part that twin.yaml may use.</summary>
internal static class PartKinds
{
    public static readonly IReadOnlyList<PartKind> All =
    [
        ThermalMass.Kind,
        Wall.Kind,
        Plate.Kind,
        Burner.Kind,
        Actuator.Kind,
        Lag.Kind,
        Integrator.Kind,
        Latch.Kind,
        Recording.Kind,
        Table.Kind,
    ];

    public static IEnumerable<Shape> Shapes => All.Select(kind => kind.Shape);

    /// <summary>The kind that a part's section names, or null after reporting that it names none.</summary>
    public static PartKind? Of(Scalar name, Node section, Findings findings)
    {
        var word = (section as Mapping)?["kind"] as Scalar;
        var kind = All.FirstOrDefault(known => known.Name == word?.Text);
        if (kind is null)
        {
            var problem = word is null
                ? $"Part '{name.Text}' needs a 'kind'."
                : $"Unknown kind of part {Spelling.Quote(word.Text)}.";
            findings.Error((word ?? name).Place, problem, Spelling.Suggest(word?.Text ?? "", All.Select(known => known.Name)));
        }

        return kind;
    }
}

/// <summary>A kind of part: its keys, and how to make one.</summary>
internal sealed class PartKind(string name, string description, Func<PartReader, Part[]> make, params Key[] keys)
{
    public string Name => name;

    public Shape Shape { get; } = new(
        $"a part of kind {name}",
        description,
        [
            new("kind", "What sort of part it is.") { Required = true, Choices = [name] },
            .. keys,
            new("step", "Seconds between its updates. Default: 10 ms, or as often as an input reads it."),
        ]);

    public Part[] Make(PartReader reader) => make(reader);
}
