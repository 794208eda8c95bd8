using System.Diagnostics;
using RigController.Analysis;
using RigController.Control.Link;
using RigController.Model.Diagnostics;
using RigController.Model.Procedures;
using RigController.Model.Rigs;
using RigController.Records.Reduction;
using RigController.Records.Runs;

namespace RigController.Panel.Live;

/// <summary>
/// Tries a procedure's <c>analyze</c> steps on its run so far. That is how a boiling curve or a flux map builds up on the
/// screen by the very method that gives the result, for any rig. Nothing is stored.
/// </summary>
internal sealed class Previews(RigModel rig)
{
    private const double MostSamples = 500_000;

    // The work rests for this many times as long as it took, however many browsers ask.
    private const int RestRatio = 4;

    private static readonly TimeSpan ShortestRest = TimeSpan.FromSeconds(1);

    private readonly Lock _lock = new();
    private (string? Run, IReadOnlyList<(string Name, Result Result)> Results) _latest = (null, []);
    private (long From, TimeSpan Length) _rest;

    public IReadOnlyList<(string Name, Result Result)> Of(StoredRun run, RigStatus status)
    {
        lock (_lock)
        {
            if (_latest.Run != run.Id || Stopwatch.GetElapsedTime(_rest.From) > _rest.Length)
            {
                var began = Stopwatch.GetTimestamp();
                var steps = AnalysesOf(rig.Procedure(run.Header.Procedure), []).DistinctBy(step => step.Name);
                _latest = (run.Id, [.. steps.SelectMany(step => Try(step, run, status))]);
                _rest = (Stopwatch.GetTimestamp(), ShortestRest + (RestRatio * Stopwatch.GetElapsedTime(began)));
            }

            return _latest.Results;
        }
    }

    private static IEnumerable<AnalyzeStep> AnalysesOf(Procedure procedure, HashSet<string> visited) => !visited.Add(procedure.Name)
        ? []
        : procedure.AllSteps.SelectMany(step => step switch
        {
            AnalyzeStep analysis => [analysis],
            CallStep call => AnalysesOf(call.Callee, visited),
            _ => [],
        });

    private IEnumerable<(string, Result)> Try(AnalyzeStep step, StoredRun run, RigStatus status)
    {
        var options = step.Options.ToDictionary(
            option => option.Name, option => option.Text ?? option.Value!.Unit.Format(option.Value.Evaluate(status.Values), 15));
        var isBounded = options.ContainsKey("capture") || options.ContainsKey("table");
        if (!isBounded && rig.Channels.Any(channel => options.ContainsValue(channel.Name) && channel.Rate * status.Run.Time > MostSamples))
        {
            return [];
        }

        try
        {
            return [(step.Name, RunAnalyses.Preview(run, step.Method, options))];
        }
        catch (Exception error) when (error is BadInputException or AnalysisException)
        {
            // Its data is still to come.
            return [];
        }
    }
}
