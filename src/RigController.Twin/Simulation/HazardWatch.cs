using RigController.Twin.Files;

namespace RigController.Twin.Simulation;

/// <summary>Something that must never happen, and did.</summary>
/// <param name="Name">The twin's name for it, or a built-in rule's.</param>
/// <param name="Time">Seconds from the run's start.</param>
/// <param name="Message">What it means.</param>
internal sealed record ReachedHazard(string Name, double Time, string Message) : IImmutable;

/// <summary>Notes the first time that each of the twin's hazards is reached.</summary>
internal sealed class HazardWatch(TwinSpec twin, FormulaSheet sheet)
{
    private readonly HazardSpec[] _hazards = [.. twin.Hazards];
    private readonly ulong[] _needs = sheet.Behind(twin.Hazards.Select(hazard => hazard.When));

    // NaN while a hazard's condition is false; infinite once it has been reported.
    private readonly double[] _since = [.. twin.Hazards.Select(_ => double.NaN)];

    public ReachedHazard[] Reached { get; private set; } = [];

    /// <summary>Whether some hazard's condition holds, but not yet for long enough.</summary>
    public bool IsPending => Array.Exists(_since, double.IsFinite);

    public void Check(double runTime)
    {
        sheet.Refresh(_needs);
        for (var i = 0; i < _hazards.Length; i++)
        {
            // A condition that cannot be computed does not show the plant to be safe.
            var value = _hazards[i].When.Evaluate(sheet.Values);
            if (double.IsInfinity(_since[i]))
            {
                continue;
            }

            _since[i] = value == 0 ? double.NaN : double.IsNaN(_since[i]) ? runTime : _since[i];
            if (runTime - _since[i] >= _hazards[i].For)
            {
                var message = double.IsNaN(value) ? $"The twin cannot compute {_hazards[i].When}" : _hazards[i].Message;
                Add(new ReachedHazard(_hazards[i].Name, runTime, message));
                _since[i] = double.PositiveInfinity;
            }
        }
    }

    public void Add(ReachedHazard hazard) => Reached = [.. Reached, hazard];

    public void Clear()
    {
        Reached = [];
        Array.Fill(_since, double.NaN);
    }
}
