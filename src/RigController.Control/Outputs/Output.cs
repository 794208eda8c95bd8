using RigController.Control.Ticking;
using RigController.Model.Rigs;

namespace RigController.Control.Outputs;

/// <summary>One output: what it was asked for, and what was last sent.</summary>
internal sealed class Output(OutputSpec spec, bool isJournaled, Clock clock)
{
    private readonly long _periodTicks = Math.Max(1, clock.TicksIn(spec.Period));
    private long _windowStart;

    public OutputSpec Spec { get; } = spec;

    public int Slot { get; } = spec.Signal.Slot;

    /// <summary>False for an axis's drive, whose speed changes every tick; the axis journals its moves.</summary>
    public bool IsJournaled => isJournaled;

    public long MaxOnTicks { get; } = spec.MaxOn is { } limit ? clock.TicksIn(limit) : Clock.Never;

    public double Wanted { get; set; } = spec.Safe;

    /// <summary>A burner keeps it on, whatever is wanted.</summary>
    public bool IsHeldOn { get; set; }

    public double Planned { get; set; } = double.NaN;

    public bool WasRefused { get; set; }

    /// <summary>The value in force since the last tick's end.</summary>
    public double Committed { get; private set; } = spec.Safe;

    /// <summary>What the pin was last given.</summary>
    public double Written { get; set; } = double.NaN;

    public long OnSince { get; private set; }

    public bool IsPulseOver => Spec.Mode == OutputMode.Pulse && Committed != 0 && clock.Tick - OnSince >= _periodTicks;

    public void Commit(double value)
    {
        OnSince = Committed == 0 ? clock.Tick : OnSince;
        if (Committed == 0 || (value != Committed && value == Spec.Safe))
        {
            _windowStart = clock.Tick;
        }

        Committed = value;
    }

    /// <summary>What the pin should have now. A time-proportioned relay closes once in each window.</summary>
    public double Level()
    {
        if (Spec.Mode != OutputMode.Proportioned || Committed == 0)
        {
            return Committed;
        }

        _windowStart += clock.Tick - _windowStart >= _periodTicks ? _periodTicks : 0;
        var into = clock.Tick - _windowStart;
        return (into == 0 || Written == 1 || Committed >= 1) && into + 0.5 <= Committed * _periodTicks ? 1 : 0;
    }
}
