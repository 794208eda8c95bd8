namespace RigController.Twin.Simulation;

/// <summary>
/// Paces a plant that is left to itself. Steps grow while little changes. Time is cut into spells, each as long as all
/// before it, and the plant has settled once every value keeps to the same range in two spells running.
/// </summary>
internal sealed class Settling
{
    private const double FirstSpell = 60;
    private const double Longest = 12 * 3600;
    private const double LongestStep = 10;

    // As shares of the largest size that a value has had: its change in one step, and its drift in a second.
    private const double WantedChange = 5e-3;
    private const double StillDrift = 1e-6;

    // Something that swings for ever has settled when its range moves by less than this share of itself.
    private const double SteadySwing = 0.02;

    private readonly double[] _values;
    private readonly Watched[] _watched;
    private readonly double _shortestStep;
    private double _elapsed;
    private double _spellEnd = FirstSpell;

    public Settling(Stage[] stages, double[] values, double shortestStep)
    {
        var signals = stages.Select(stage => stage.Part).Where(part => part.Settles).SelectMany(part => part.Gives);
        _watched = [.. signals.Select(signal => new Watched(signal.Slot, values[signal.Slot]))];
        (_values, _shortestStep, Step) = (values, Math.Min(shortestStep, LongestStep), shortestStep);
    }

    public double Step { get; private set; }

    /// <summary>Looks at what the last step did, and says whether to take another.</summary>
    public bool Continues(bool hazardIsPending)
    {
        var change = 0.0;
        foreach (var watched in _watched)
        {
            var share = watched.Follow(_values[watched.Slot]);
            change = share > change ? share : change;
        }

        if (_elapsed >= _spellEnd)
        {
            var restless = _watched.Count(watched => watched.EndSpell(_spellEnd / 2));
            if (_elapsed >= Longest || (restless == 0 && !hazardIsPending))
            {
                return false;
            }

            _spellEnd = Math.Min(2 * _spellEnd, Longest);
        }

        // Early steps stay short, so that a hazard's 'for' and a latch's 'after' are timed to a few percent.
        var wanted = Math.Min(Step * Math.Min(1.5, WantedChange / change), _elapsed / 30);
        Step = Math.Clamp(wanted, _shortestStep, LongestStep);
        _elapsed += Step;
        return true;
    }

    private sealed class Watched(int slot, double first)
    {
        private double _last = first;
        private double _size = Math.Abs(first);
        private (double Low, double High) _range = (first, first);
        private (double Low, double High) _rangeBefore = (double.NegativeInfinity, double.PositiveInfinity);

        public int Slot => slot;

        /// <summary>Takes the next value, and gives its change as a share of its size.</summary>
        public double Follow(double value)
        {
            _size = Math.Max(_size, Math.Abs(value));
            _range = (Math.Min(_range.Low, value), Math.Max(_range.High, value));
            var change = Math.Abs(value - _last) / _size;
            _last = value;
            return change;
        }

        /// <summary>Starts the next spell, and says whether it was still on the move in this one.</summary>
        public bool EndSpell(double length)
        {
            var shift = Math.Max(Math.Abs(_range.Low - _rangeBefore.Low), Math.Abs(_range.High - _rangeBefore.High));
            var allowed = Math.Max(StillDrift * length * _size, SteadySwing * (_range.High - _range.Low));
            (_rangeBefore, _range) = (_range, (_last, _last));
            return shift > allowed;
        }
    }
}
