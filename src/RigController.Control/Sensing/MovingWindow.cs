using RigController.Control.Ticking;
using RigController.Model.Expressions;

namespace RigController.Control.Sensing;

/// <summary>
/// A statistic of the recent past in fixed memory: the window is a ring of at most 64 tallies, and lets go of
/// one tally at a time. Up to 64 samples it is exact; longer, its length is right to within about 4%.
/// </summary>
internal sealed class MovingWindow : Computation
{
    private const int MostTallies = 64;
    private const int UsualTallies = 32;

    // For an expression of things that are not sampled, such as outputs.
    private const double UsualRate = 100;

    private readonly Tally[] _ring = new Tally[MostTallies];
    private readonly Window _spec;
    private readonly Channel? _channel;
    private readonly double[] _values;
    private readonly Clock _clock;
    private readonly double _rate;
    private readonly long _ticksPerSample;
    private Tally _open = Tally.Empty;
    private Tally _past;
    private double _length = double.NaN;
    private int _tallies;
    private long _samplesPerTally;
    private long _closed;
    private long _summed;
    private long _inOpen;
    private long _nextIndex = -1;
    private long _nextTick;

    // Sums are of the distance from the first sample, which keeps the rounding of squares small.
    private double _origin;
    private double _previous;
    private double _upper;
    private double _lower;
    private bool _isBelow;

    /// <param name="spec">What to compute.</param>
    /// <param name="channel">The source's samples, if it is simply a channel; otherwise it is sampled here.</param>
    /// <param name="values">Every signal's value.</param>
    /// <param name="clock">The engine's time.</param>
    public MovingWindow(Window spec, Channel? channel, double[] values, Clock clock)
    {
        (_spec, _channel, _values, _clock) = (spec, channel, values, clock);
        var fastest = spec
            .Source.Signals.Select(signal => signal.Rate > 0 ? signal.Rate : UsualRate)
            .DefaultIfEmpty(UsualRate)
            .Max();
        _ticksPerSample = Math.Max(1, clock.TicksIn(1 / fastest));
        _rate = channel?.Spec.Rate ?? 1 / (_ticksPerSample * clock.Period);
        values[spec.Signal.Slot] = double.NaN;
    }

    public string? Procedure => _spec.Procedure;

    /// <summary>Unknown only for now: it has what it needs, and time will fill it.</summary>
    public bool IsFilling => !IsFull && double.IsFinite(_spec.Source.Evaluate(_values)) && _spec.Length.Evaluate(_values) > 0;

    private bool IsFull { get; set; }

    public override void BeginRun()
    {
        if (Procedure is not null)
        {
            Restart();
        }
    }

    public override void Update()
    {
        if (_channel is null)
        {
            if (_clock.Tick >= _nextTick)
            {
                _nextTick = _clock.Tick + _ticksPerSample;
                var value = _spec.Source.Evaluate(_values);
                Take(double.IsFinite(value), new ReadOnlySpan<double>(in value));
            }
        }
        else
        {
            var known = !double.IsNaN(_values[_channel.Spec.Signal.Slot]);
            var samples = _channel.Fresh;
            if (!samples.IsEmpty || !known)
            {
                SkipGap(samples.IsEmpty ? 0 : _channel.FirstIndex - _nextIndex);
                _nextIndex = _channel.NextIndex;
                Take(known, samples);
            }
        }
    }

    private void Restart()
    {
        (_closed, _summed, _inOpen, _open, IsFull) = (0, 0, 0, Tally.Empty, false);
        (_origin, _upper, _lower, _isBelow) = (double.NaN, double.NaN, double.NaN, false);
        _values[_spec.Signal.Slot] = double.NaN;
    }

    // Lost samples still take up time in the window.
    private void SkipGap(long missing)
    {
        if (missing > _tallies * _samplesPerTally / 2)
        {
            Restart();
            return;
        }

        for (var i = 0; i < missing; i++)
        {
            Add(double.NaN);
        }
    }

    private void Take(bool known, ReadOnlySpan<double> samples)
    {
        var length = _spec.Length.Evaluate(_values);
        if (!known || !(length > 0))
        {
            Restart();
            return;
        }

        if (length != _length)
        {
            var count = Math.Clamp(Math.Round(length * _rate), 2, 1e15);
            _length = length;
            _samplesPerTally = count <= MostTallies ? 1 : (long)Math.Round(count / UsualTallies);
            _tallies = (int)Math.Round(count / _samplesPerTally);
            Restart();
        }

        foreach (var sample in samples)
        {
            Add(sample);
        }

        if (_summed != _closed)
        {
            SumRing();
        }

        if (IsFull)
        {
            _values[_spec.Signal.Slot] = Result();
        }
    }

    private void Add(double sample)
    {
        if (!double.IsNaN(sample))
        {
            _origin = double.IsNaN(_origin) ? sample : _origin;
            var x = sample - _origin;
            _open.Add(_inOpen, x);
            if (_isBelow && x > _upper)
            {
                _open.AddCrossing(_inOpen - (x > _previous ? Math.Min(1, (x - _upper) / (x - _previous)) : 0));
                _isBelow = false;
            }

            _isBelow |= x < _lower;
            _previous = x;
        }

        if (++_inOpen == _samplesPerTally)
        {
            _ring[_closed++ % _tallies] = _open;
            (_open, _inOpen) = (Tally.Empty, 0);
        }
    }

    private void SumRing()
    {
        (_summed, _past) = (_closed, Tally.Empty);
        var held = (int)Math.Min(_closed, _tallies);
        for (int age = 0, at = (int)((_closed - held) % _tallies); age < held; age++, at = at + 1 == _tallies ? 0 : at + 1)
        {
            _past.Append(_ring[at], age * _samplesPerTally);
        }

        // A cycle is counted on passing right through a band about the mean, so noise on a wave adds none.
        (_lower, _upper) = (_past.Mean - (_past.Stdev / 2), _past.Mean + (_past.Stdev / 2));
        IsFull = held == _tallies && _past.Count >= 2;
        _values[_spec.Signal.Slot] = double.NaN;
    }

    // The tally still being filled counts too, so that a change is seen with its first sample.
    private double Result()
    {
        var all = _past;
        all.Append(_open, _tallies * _samplesPerTally);
        return _spec.Statistic switch
        {
            Statistic.Mean => _origin + all.Mean,
            Statistic.Slope => all.Slope * _rate,
            Statistic.Spread => all.Highest - all.Lowest,
            Statistic.Stdev => all.Stdev,
            Statistic.Lowest => _origin + all.Lowest,
            Statistic.Highest => _origin + all.Highest,
            Statistic.Amplitude => all.Stdev * Math.Sqrt(2),
            _ => all.Frequency * _rate,
        };
    }
}
