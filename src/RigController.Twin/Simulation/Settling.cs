namespace RigController.Twin.Simulation;

/// <summary>Paces a plant that is left to itself: steps grow while little changes, and end once nothing does.</summary>
internal sealed class Settling
{
    private const double Shortest = 60;
    private const double Longest = 12 * 3600;
    private const double LongestStep = 10;

    // Changes in one step, as shares of the largest size that the value has had.
    private const double WantedChange = 5e-3;
    private const double Still = 1e-5;

    private readonly double[] _values;
    private readonly int[] _slots;
    private readonly double[] _before;
    private readonly double[] _size;
    private readonly double _shortestStep;
    private double _elapsed;

    public Settling(Stage[] stages, double[] values, double shortestStep)
    {
        var parts = stages.Select(stage => stage.Part).Where(part => part.Settles);
        _slots = [.. parts.SelectMany(part => part.Gives).Select(signal => signal.Slot)];
        (_values, _shortestStep, Step) = (values, shortestStep, shortestStep);
        (_before, _size) = ([.. _slots.Select(slot => values[slot])], new double[_slots.Length]);
    }

    public double Step { get; private set; }

    /// <summary>Looks at what the last step did, and says whether to take another.</summary>
    public bool Continues(bool hazardIsPending)
    {
        var change = 0.0;
        for (var i = 0; i < _slots.Length; i++)
        {
            var value = _values[_slots[i]];
            _size[i] = Math.Max(_size[i], Math.Max(Math.Abs(value), Math.Abs(_before[i])));
            var share = Math.Abs(value - _before[i]) / _size[i];
            (change, _before[i]) = (share > change ? share : change, value);
        }

        var isStill = Step == LongestStep && change < Still && !hazardIsPending;
        if (_elapsed >= Longest || (isStill && _elapsed >= Shortest))
        {
            return false;
        }

        // Early steps stay short, so that a hazard's 'for' and a latch's 'after' are timed to a few percent.
        var wanted = Math.Min(Step * Math.Min(1.5, WantedChange / change), _elapsed / 30);
        Step = Math.Clamp(wanted, Math.Min(_shortestStep, LongestStep), LongestStep);
        _elapsed += Step;
        return true;
    }
}
