using RigController.Control.Seams;

namespace RigController.Records.Runs;

/// <summary>A window in which fast channels were logged, in seconds from the run's start. It opens before its trigger.</summary>
internal sealed record Capture(string Name, double From, double Trigger, double To)
{
    /// <summary>A run's captures in the order they began. One that never ended runs to the last thing logged.</summary>
    public static List<Capture> In(StoredRun run)
    {
        List<Capture> captures = [];
        var zero = run.Zero;
        foreach (var mark in run.Events().Where(happening => happening.Kind == EventKind.Capture))
        {
            // Samples are placed by ticks, so the tick's lateness is left out.
            var time = Math.Round((mark.Tick * run.Header.Tick) - zero, 9);
            if (mark.Text == "begin")
            {
                captures.Add(new Capture(mark.Name, time - (mark.Number > 0 ? mark.Number : 0), time, double.NaN));
            }
            else if (
                captures.FindLastIndex(capture => capture.Name == mark.Name && double.IsNaN(capture.To)) is >= 0 and var open)
            {
                captures[open] = captures[open] with { To = time };
            }
        }

        return captures.ConvertAll(capture => double.IsNaN(capture.To) ? capture with { To = run.Status().Duration } : capture);
    }
}
