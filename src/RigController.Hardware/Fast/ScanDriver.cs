using RigController.Control.Seams;
using RigController.Hardware.Chips;
using RigController.Hardware.Io;
using RigController.Hardware.RealTime;

namespace RigController.Hardware.Fast;

/// <summary>
/// Numbers a scanner's scans on the rig's own time, and deals them out to its inputs. A whole scan is kept, lost, dropped
/// or repeated together, so the channels always stay aligned.
/// </summary>
internal sealed class ScanDriver : Driver
{
    private const long PollPeriod = MonotonicClock.Millisecond;
    private const long RestartDelay = 50 * MonotonicClock.Millisecond;
    private const int ScansPerRead = 1024;
    private const long NoSlot = long.MinValue;

    // Seconds by which a scan's arrival, or its stamp, may wander without meaning that the clocks differ.
    private const double ArrivalTolerance = 3e-3;
    private const double StampTolerance = 0.25e-3;

    private readonly IScanner _scanner;
    private readonly Timeline _timeline;
    private readonly ScanClock _clock;
    private readonly Column[] _columns;
    private readonly int _width;
    private readonly double[] _volts;
    private readonly long[] _stamps = new long[ScansPerRead];
    private readonly double _rate;
    private readonly long _epoch;
    private double _period;
    private long _slot = NoSlot;
    private long _origin;
    private long _startAt;

    public ScanDriver(string label, InputTap[] inputs, IScanner scanner, Timeline timeline)
        : base(label, inputs, scanner)
    {
        _scanner = scanner;
        _timeline = timeline;
        _startAt = _epoch = timeline.Now;
        _clock = new ScanClock(scanner.HasStamps ? StampTolerance : ArrivalTolerance);
        _rate = inputs.Max(input => input.Input.Rate);
        _width = scanner.Channels.Count;
        _volts = new double[ScansPerRead * _width];
        var channels = scanner.Channels.ToList();
        _columns =
        [
            .. inputs.Select(input => new Column(
                input,
                channels.IndexOf((input.Connection.Channel, input.Connection.Differential)),
                (int)Math.Round(_rate / input.Input.Rate))),
        ];
    }

    // A slow average must not hold up the start.
    public override bool IsReady => Failures == 0 && Volatile.Read(ref _slot) != NoSlot;

    public override long Serve(long now)
    {
        if (_period == 0 && (now < _startAt || !Start(now)))
        {
            return _startAt;
        }

        var (count, ended) = _scanner.Read(_volts, _stamps);
        var seen = _timeline.Now;
        for (var scan = 0; scan < count; scan++)
        {
            var isContinuous = !_scanner.HasStamps || FollowStamp(Seconds(_stamps[scan]));
            Deal(_volts.AsSpan(scan * _width, _width), _clock.Advance(), isContinuous, seen);
        }

        if (count > 0 && Heard(true) && !_scanner.HasStamps)
        {
            _clock.Observe(Seconds(seen) - (_clock.Next - _period));
        }

        if (ended)
        {
            Heard(false);
            _period = 0;
            return _startAt = Failures > 1 ? now + RestartDelay : now;
        }

        return count == ScansPerRead ? now : now + PollPeriod;
    }

    private double Seconds(long time) => Timeline.Seconds(time - _epoch);

    private bool Start(long now)
    {
        var actual = _scanner.Start();
        if (actual <= 0)
        {
            _startAt = now + RestartDelay;
            return Heard(false);
        }

        _period = 1 / actual;
        _clock.Restart(Seconds(_timeline.Now), _period);
        _slot = NoSlot;
        return true;
    }

    // A full kernel buffer drops scans without a word; only the stamps show it.
    private bool FollowStamp(double stamp)
    {
        var lag = stamp - _clock.Next;
        if (_slot == NoSlot || Math.Abs(lag) > Math.Max(0.75 * _period, 4 * StampTolerance))
        {
            _clock.Restart(stamp, _period);
            return false;
        }

        _clock.Observe(lag);
        return true;
    }

    private void Deal(ReadOnlySpan<double> scan, double time, bool isContinuous, long now)
    {
        // In this order, a scan numbered from the time before tick 0 is never taken for one after it.
        var isWanted = _timeline.HasStarted;
        var origin = _timeline.Origin;
        var exact = (time - Seconds(origin)) * _rate;
        var last = (long)Math.Round(exact);
        var first = last;
        if (_slot != NoSlot && origin == _origin && isContinuous)
        {
            // The margin over a half keeps rounding from slipping back and forth.
            first = _slot + 1;
            last = Math.Abs(exact - first) < 0.75 ? first : last;
        }

        _origin = origin;
        for (var slot = first; slot <= last; slot++)
        {
            foreach (var column in _columns)
            {
                column.Add(slot, scan, now, isWanted);
            }

            Volatile.Write(ref _slot, slot);
        }
    }

    /// <summary>
    /// One input's share of the scans: each sample is the mean of the <paramref name="span"/> scans around its time.
    /// </summary>
    private sealed class Column(InputTap input, int position, int span)
    {
        private long _index = NoSlot;
        private double _sum;
        private int _count;

        public void Add(long slot, ReadOnlySpan<double> scan, long now, bool isWanted)
        {
            var (index, place) = Math.DivRem(slot + (span / 2), span);
            (index, place) = place < 0 ? (index - 1, place + span) : (index, place);
            (_sum, _count) = index == _index ? (_sum + scan[position], _count + 1) : (scan[position], 1);
            _index = index;
            if (place == span - 1)
            {
                var mean = _sum / _count;
                input.Post(
                    double.IsNaN(mean) ? Reading.Invalid(SampleStatus.OutOfRange) : input.FromVolts(mean, now),
                    isWanted ? index : -1,
                    now);
                _index = NoSlot;
            }
        }
    }
}
