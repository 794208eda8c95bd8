using RigController.Model.Yaml;
using RigController.Twin.Parts;

namespace RigController.Twin.Files;

/// <summary>The keys of twin.yaml.</summary>
internal static class TwinShapes
{
    public static readonly Shape Input = new(
        "a twin input",
        "What one of the rig's inputs reads.",
        new("value", "The true value: an expression.") { Required = true },
        new("noise", "The standard deviation of its noise."),
        new("resolution", "Readings are rounded to steps of this size."),
        new("detached", "What it reads once it has come off. Default: ambient for a temperature, otherwise zero or off."),
        new("open_when", "While this holds, its circuit is open."))
    { Shorthand = "value" };

    public static readonly Shape Camera = new(
        "a twin camera",
        "What one of the rig's cameras sees.",
        new("sees", "The plate part whose underside fills the view, centre on centre.") { Required = true },
        new("noise", "The standard deviation of each pixel's noise."),
        new("error", "The share of each reading, in degC, by which it reads high: 2 %."))
    { Shorthand = "sees" };

    public static readonly Shape Hazard = new(
        "a hazard",
        "Something that must never happen to the plant, whatever its sensors say.",
        new("when", "The condition.") { Required = true },
        new("for", "How long it may hold before it counts. Default: not at all."),
        new("message", "What it means, for reports."))
    { Shorthand = "when" };

    public static readonly Shape File = new(
        "twin.yaml",
        "The simulated plant.",
        Key.Format,
        new("ambient", "The room's temperature. Default: 20 degC."),
        new("parts", "The plant's parts. Each has a 'kind', which decides its keys.", Form.Named, [.. PartKinds.Shapes]),
        new("formulas", "Named expressions, which any other may use.", Form.Pairs),
        new("inputs", "What each of the rig's inputs reads.", Form.Named, Input),
        new("cameras", "What each of the rig's cameras sees.", Form.Named, Camera),
        new("hazards", "What must never happen.", Form.Named, Hazard),
        new("faults", "Failures of the plant, each with a description. The name is a switch that --fault turns on.", Form.Pairs),
        new("unpowered", "What outputs do without power, where that is not off: a normally open valve.", Form.Pairs));
}
