using RigController.Control.Ticking;
using RigController.Model.Rigs;

namespace RigController.Control.Sensing;

/// <summary>One channel's samples of this tick, and their way into the journal.</summary>
internal sealed class Channel(ChannelSpec spec, int capacity, double preTrigger, Clock clock, Log log)
{
    // Blocks from hardware arrive late, so the history reaches a little further back than any capture asks.
    private const double HistoryMargin = 0.05;

    private readonly int _number = spec.Signal.Index;
    private readonly double[] _history = spec.CapturesOnly
        ? new double[(int)((preTrigger + HistoryMargin) * spec.Rate) + capacity + 1]
        : [];
    private long _publishedTick = -1;
    private int _count;
    private long _runStart;
    private long _journalFrom;
    private long _journalUntil;
    private int _openCaptures;

    public ChannelSpec Spec => spec;

    /// <summary>Where a source puts its samples before it publishes them.</summary>
    public double[] Buffer { get; } = new double[capacity];

    public long FirstIndex { get; private set; }

    /// <summary>The number that the next sample should have.</summary>
    public long NextIndex { get; private set; }

    /// <summary>The samples that arrived in this tick.</summary>
    public ReadOnlySpan<double> Fresh => Buffer.AsSpan(0, _publishedTick == clock.Tick ? _count : 0);

    public void BeginRun()
    {
        _runStart = _journalFrom = Clock.SampleAt(clock.Seconds, spec.Rate);
        _journalUntil = spec.CapturesOnly ? 0 : long.MaxValue;
        _openCaptures = 0;
    }

    public void Publish(long index, double value)
    {
        Buffer[0] = value;
        Publish(index, 1);
    }

    public void Publish(long firstIndex, int count)
    {
        (_publishedTick, FirstIndex, _count) = (clock.Tick, firstIndex, count);
        var samples = Buffer.AsSpan(0, count);
        if (_history.Length > 0)
        {
            Remember(firstIndex, samples);
        }

        NextIndex = firstIndex + count;
        log.Show(_number, firstIndex, samples);
        Journal(firstIndex, samples);
    }

    public void BeginCapture(double preTriggerSeconds)
    {
        if (!spec.CapturesOnly)
        {
            return;
        }

        _openCaptures++;
        _journalUntil = long.MaxValue;
        var wanted = Math.Max(Clock.SampleAt(clock.Seconds - preTriggerSeconds, spec.Rate), _runStart);
        _journalFrom = Math.Max(_journalFrom, Math.Max(wanted, NextIndex - _history.Length));
        while (log.IsInRun && _journalFrom < NextIndex)
        {
            var at = (int)(_journalFrom % _history.Length);
            Journal(_journalFrom, _history.AsSpan(at, (int)Math.Min(_history.Length - at, NextIndex - _journalFrom)));
        }
    }

    public void EndCapture()
    {
        if (spec.CapturesOnly && --_openCaptures == 0)
        {
            _journalUntil = Clock.SampleAt(clock.Seconds, spec.Rate) + 1;
        }
    }

    private void Journal(long firstIndex, ReadOnlySpan<double> samples)
    {
        var from = Math.Max(firstIndex, _journalFrom);
        var until = Math.Min(firstIndex + samples.Length, _journalUntil);
        if (log.IsInRun && from < until)
        {
            log.Journal(_number, from, samples.Slice((int)(from - firstIndex), (int)(until - from)));
            _journalFrom = until;
        }
    }

    private void Remember(long firstIndex, ReadOnlySpan<double> samples)
    {
        for (var lost = Math.Max(NextIndex, firstIndex - _history.Length); lost < firstIndex; lost++)
        {
            _history[lost % _history.Length] = double.NaN;
        }

        var at = (int)(firstIndex % _history.Length);
        var fitting = Math.Min(samples.Length, _history.Length - at);
        samples[..fitting].CopyTo(_history.AsSpan(at));
        samples[fitting..].CopyTo(_history);
    }
}
