using RigController.Control.Seams;
using RigController.Records.Runs;

namespace RigController.Cli.Replay;

/// <summary>Reads one stored channel forwards in time, a block at a time.</summary>
internal sealed class RecordedChannel(StoredRun run, string name) : IDisposable
{
    private const double Slack = 1e-7;

    private readonly IEnumerator<SampleBlock> _blocks = run.Samples(name).GetEnumerator();
    private readonly Queue<RigEvent> _shifts = new(run.Events().Where(e => e.Kind == EventKind.Calibration && e.Name == name));
    private SampleBlock? _block;
    private int _next;
    private double _shift;
    private double? _value;

    /// <summary>The latest sample at a time of the run, or the first before there is one. Null if none was stored.</summary>
    public double? At(double time)
    {
        while (HasNext() && (_value is null || _block!.Value.TimeAt(_next) <= time + Slack))
        {
            // The engine will zero the input again, so it gets the samples as they were before that.
            while (
                _shifts.TryPeek(out var zeroing)
                && (zeroing.Tick * run.Header.Tick) - run.Zero < _block!.Value.TimeAt(_next) - Slack)
            {
                _shift += _shifts.Dequeue().Number;
            }

            _value = _block!.Value.Values.Span[_next++] - _shift;
        }

        return _value;
    }

    public void Dispose() => _blocks.Dispose();

    private bool HasNext()
    {
        while (_block is null || _next == _block.Value.Values.Length)
        {
            if (!_blocks.MoveNext())
            {
                _block = null;
                return false;
            }

            (_block, _next) = (_blocks.Current, 0);
        }

        return true;
    }
}

/// <summary>A switch as its events tell it, moved back by its debounce so that the engine can debounce it again.</summary>
internal sealed class RecordedSwitch
{
    private readonly Queue<(double Time, Reading Reading)> _changes = new();
    private Reading _reading = Reading.Invalid(SampleStatus.NotYetRead);

    public RecordedSwitch(IEnumerable<(double Time, string Text)> events, Func<bool, double> debounce)
    {
        Reading? level = null;
        foreach (var (time, text) in events)
        {
            var isLevel = text is "on" or "off";
            var lead = isLevel && level is not null ? debounce(text == "on") : 0;
            level = isLevel ? new Reading(text == "on" ? 1 : 0) : level;
            if (text != "valid" || level is not null)
            {
                _changes.Enqueue(
                    (time - lead, isLevel || text == "valid" ? level!.Value : Reading.Invalid(SampleStatus.BoardFault)));
            }
        }

        _reading = _changes.TryPeek(out var first) && first.Time <= 0 ? first.Reading : _reading;
    }

    public Reading At(double time)
    {
        while (_changes.TryPeek(out var change) && change.Time <= time + 1e-7)
        {
            _reading = _changes.Dequeue().Reading;
        }

        return _reading;
    }
}
