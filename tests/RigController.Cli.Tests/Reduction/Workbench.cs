using System.Globalization;
using System.Text.Json.Nodes;

namespace RigController.Cli.Tests.Reduction;

/// <summary>A scratch folder in which to make data files and analyse them.</summary>
internal sealed class Workbench : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public string this[string name] => _scratch[name];

    public string Out => _scratch["out.csv"];

    public string Write(string name, string text) => _scratch.Write(name, text);

    public string Table(string headings, IEnumerable<double[]> rows) =>
        Write(
            "in.csv",
            headings + "\n" + string.Concat(
                rows.Select(row =>
                    string.Join(',', row.Select(cell => cell.ToString("R", CultureInfo.InvariantCulture))) + "\n")));

    /// <summary>A log of so many rows at a rate, with time in its first column.</summary>
    public string Log(string headings, int rows, double rate, params Func<double, double>[] signals) =>
        Table(
            $"time [s],{headings}",
            Enumerable.Range(0, rows).Select(row => (double[])[row / rate, .. signals.Select(signal => signal(row / rate))]));

    /// <summary>Options are separated by spaces, and hold none.</summary>
    public Rig.Result Try(string method, string? source, string options) => Rig.Run(
    [
        "analyze", method, .. source is null ? [] : new[] { source },
        .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries), "--data", this["data"], "--json",
    ]);

    /// <summary>Requires success, and a figure that has its axes labelled.</summary>
    public JsonNode Analyze(string method, string? source, string options = "")
    {
        var result = Try(method, source, $"{options} --plot {this["figure.svg"]}");
        Assert.True(result.Status == 0, result.Error);
        Assert.Contains("<text", File.ReadAllText(this["figure.svg"]));
        return result.Json;
    }

    /// <summary>Requires exit status 2, and returns the message.</summary>
    public string Refusal(string method, string? source, string options)
    {
        var result = Try(method, source, options);
        Assert.Equal((2, ""), (result.Status, result.Out));
        Assert.DoesNotContain("internal error", result.Error);
        return result.Error;
    }

    public double[] OutColumn(int index) =>
        [.. File.ReadLines(Out).Skip(1).Select(line =>
            line.Split(',')[index] is { Length: > 0 } cell ? double.Parse(cell, CultureInfo.InvariantCulture) : double.NaN)];

    public void Dispose() => _scratch.Dispose();
}

internal static class ResultFields
{
    public static void Is(this JsonNode result, string field, double expected, double within) =>
        Assert.InRange(result.Number(field), expected - within, expected + within);

    public static double Number(this JsonNode result, string field) =>
        (double)(result[field] ?? throw new KeyNotFoundException($"{field} in {result}"));

    public static JsonNode Margins(this JsonNode result) => result["uncertainty"]!;

    public static string Warnings(this JsonNode result) =>
        string.Join('\n', result["warnings"]!.AsArray().Select(warning => (string?)warning));
}
