using System.Text.Json;
using System.Text.Json.Nodes;
using RigController.Records.Plots;
using RigController.Records.Reduction;
using RigController.Records.Runs;

namespace RigController.Panel.Web.Views;

/// <summary>
/// What a run's analyses found. Of a step that ran several times it holds one repetition, out of at most
/// <c>Repetitions</c>. While <c>Pending</c>, there is more to come and what is here may change.
/// </summary>
internal sealed record ResultsView(bool Pending, int Repetitions, IReadOnlyList<ResultView> Groups)
{
    private const string FigureFile = "figure.json";

    public static ResultsView Stored(StoredRun run, bool pending, int repetition = int.MaxValue)
    {
        var steps = run.Results.All().GroupBy(group => RunAnalyses.Unnumbered(group.Name).Name).ToList();
        var chosen = steps.Select(step => step.ElementAt(Math.Clamp(repetition, 1, step.Count()) - 1));
        return new ResultsView(
            pending,
            steps.Select(step => step.Count()).DefaultIfEmpty().Max(),
            [
                .. chosen.Select(group => new ResultView(
                    group.Name,
                    [.. group.Values.Select(ResultValueView.Of)],
                    group.Warnings,
                    FigureOf(run, group))),
            ]);
    }

    public static ResultsView Provisional(IEnumerable<(string Name, Result Result)> previews) =>
        new(
            Pending: true,
            Repetitions: 1,
            [
                .. previews.Select(each => new ResultView(
                    each.Name,
                    [.. each.Result.Values.Select(value => ResultValueView.Of(value.Stored))],
                    each.Result.Warnings,
                    each.Result.Figure is { } figure ? FigureJson.Of(figure) : null)),
            ]);

    private static JsonNode? FigureOf(StoredRun run, ResultGroup group)
    {
        try
        {
            return group.Files.Contains(FigureFile)
                ? JsonNode.Parse(File.ReadAllBytes(run.Results.PathOf(group, FigureFile)))
                : null;
        }
        catch (Exception error) when (error is IOException or JsonException)
        {
            // The numbers are worth showing without their picture.
            return null;
        }
    }
}

internal sealed record ResultView(
    string Name,
    IReadOnlyList<ResultValueView> Values,
    IReadOnlyList<string> Warnings,
    JsonNode? Figure);

/// <summary>The uncertainty is the half-width of the 95 % interval, in the same unit.</summary>
internal sealed record ResultValueView(string Name, double? Value, string Unit, double? Uncertainty, string Words)
{
    public static ResultValueView Of(ResultValue value) =>
        new(value.Name, Shown.Number(value.Value), value.Unit, Shown.Number(value.Uncertainty ?? double.NaN), value.Words());
}
