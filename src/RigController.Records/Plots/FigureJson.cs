using System.Text.Json.Nodes;

namespace RigController.Records.Plots;

/// <summary>A figure as data for a browser to draw: thinned, and with every number in its axis's unit.</summary>
internal static class FigureJson
{
    public const int Format = 1;

    private const int MostPoints = 2000;

    public static JsonObject Of(Figure figure) => new()
    {
        ["format"] = Format,
        ["title"] = figure.Title,
        ["charts"] = new JsonArray([.. figure.Charts.Select(chart => new JsonObject
        {
            ["x"] = Of(chart.X),
            ["y"] = Of(chart.Y),
            ["traces"] = new JsonArray([.. chart.Traces.Select(trace => Of(trace.Thinned(MostPoints), chart))]),
            ["map"] = chart.Map is { } map ? Of(map, chart) : null,
        })]),
    };

    private static JsonObject Of(Axis axis) =>
        new() { ["name"] = axis.Name, ["unit"] = axis.Unit.Symbol, ["log"] = axis.IsLogarithmic };

    private static JsonObject Of(Trace trace, Chart chart) => new()
    {
        ["name"] = trace.Name,
        ["line"] = trace.Style != TraceStyle.Points,
        ["dashed"] = trace.Style == TraceStyle.Dashed,
        ["points"] = trace.Style is TraceStyle.Points or TraceStyle.LineAndPoints,
        ["x"] = Shown(chart.X, trace.X),
        ["y"] = Shown(chart.Y, trace.Y),
        ["low"] = trace.Margins is null ? null : Shown(chart.Y, trace.Y.Zip(trace.Margins, (y, margin) => y - margin)),
        ["high"] = trace.Margins is null ? null : Shown(chart.Y, trace.Y.Zip(trace.Margins, (y, margin) => y + margin)),
    };

    private static JsonObject Of(HeatMap map, Chart chart) => new()
    {
        ["scale"] = Of(map.Scale),
        ["width"] = map.Values.GetLength(1),
        ["height"] = map.Values.GetLength(0),
        ["x"] = Shown(chart.X, [map.Left, map.Right]),
        ["y"] = Shown(chart.Y, [map.Top, map.Bottom]),
        ["values"] = Shown(map.Scale, map.Values.Cast<double>()),
    };

    private static JsonArray Shown(Axis axis, IEnumerable<double> si) =>
        [.. si.Select(value => (float)axis.Unit.FromSi(value)).Select(value => float.IsFinite(value) ? (JsonNode)value : null)];
}
