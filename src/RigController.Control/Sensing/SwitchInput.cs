using RigController.Control.Seams;
using RigController.Control.Ticking;
using RigController.Model.Rigs;

namespace RigController.Control.Sensing;

/// <summary>A debounced switch: a new level counts once it has held, however the contact bounced on the way.</summary>
internal sealed class SwitchInput(InputSpec spec, bool isStop, IRigIo io, double[] values, Clock clock, Log log)
    : Input(spec, io, values, clock, log)
{
    // STOP acts on its first contact; only its release is debounced, so that bounce is no second press.
    private const double StopRelease = 0.05;

    private readonly bool _everyTick = isStop || spec.Rate * clock.Period > 1 - 1e-9;
    private readonly long _onTicks = clock.TicksIn(DebounceOf(spec, isStop, turningOn: true));
    private readonly long _offTicks = clock.TicksIn(DebounceOf(spec, isStop, turningOn: false));
    private SampleGrid _grid = new(spec.Rate);
    private Persistence _differs;
    private long _lastDiffered = -Clock.Never;

    public long ChangedTick { get; private set; } = -1;

    /// <summary>The engine time of the first contact of its latest change.</summary>
    public double EdgeSeconds { get; private set; }

    public static double DebounceOf(InputSpec spec, bool isStop, bool turningOn) =>
        !isStop ? spec.Debounce : turningOn ? 0 : Math.Max(spec.Debounce, StopRelease);

    public override void Update()
    {
        if (!_everyTick && !_grid.IsDue(Clock))
        {
            return;
        }

        var reading = Io.Read(Number);
        if (reading.Value == Value && reading is { Status: SampleStatus.Valid, Age: 0 } && Status == SampleStatus.Valid)
        {
            _differs = default;
            return;
        }

        var good = Count(Judge(reading, reading.Value));
        LogStatus(quietTicks: 0);
        if (good)
        {
            Debounce(reading.Value != 0 ? 1 : 0, reading.SinceEdge);
        }
    }

    public override void BeginRun()
    {
        base.BeginRun();
        if (!double.IsNaN(Value))
        {
            Log.Value(EventKind.Input, Spec.Name, Spec.Signal, Value);
        }
    }

    private void Debounce(double level, double sinceEdge)
    {
        var ticks = level != 0 ? _onTicks : _offTicks;
        var differs = level != Value;
        if (differs)
        {
            var isFirstContact = !_differs.IsHolding && Clock.Tick - _lastDiffered > ticks;
            EdgeSeconds = isFirstContact ? Clock.Seconds + Clock.Lateness - sinceEdge : EdgeSeconds;
            _lastDiffered = Clock.Tick;
        }

        if (_differs.Reaches(differs, Clock.Tick, ticks) || double.IsNaN(Value))
        {
            (Value, ChangedTick, _differs, _lastDiffered) = (level, Clock.Tick, default, -Clock.Never);
            Log.Value(EventKind.Input, Spec.Name, Spec.Signal, level);
        }
    }
}
