using RigController.Control.Seams;
using RigController.Model.Expressions;

namespace RigController.Control.Ticking;

/// <summary>
/// Stamps events and passes everything on. A listener that throws is dropped, so it cannot keep a tick from its
/// outputs.
/// </summary>
internal sealed class Log(Clock clock)
{
    /// <summary>The run's journal; it hears nothing between runs.</summary>
    public IRunRecorder? Recorder { get; set; }

    /// <summary>Displays; they hear everything.</summary>
    public IRunRecorder? Monitor { get; set; }

    public bool IsInRun { get; set; }

    /// <summary>Set when the journal has thrown.</summary>
    public bool HasLostRecorder { get; set; }

    public void Event(in RigEvent happening)
    {
        var stamped = happening with { Tick = clock.Tick, Time = clock.RunSeconds + clock.Lateness };
        try
        {
            (IsInRun ? Recorder : null)?.Event(stamped);
        }
        catch (Exception)
        {
            LoseRecorder();
        }

        try
        {
            Monitor?.Event(stamped);
        }
        catch (Exception)
        {
            Monitor = null;
        }
    }

    /// <summary>An event that carries an SI value, shown as its signal shows it.</summary>
    public void Value(EventKind kind, string name, Signal signal, double value, double planned = double.NaN) =>
        Event(
            signal.Measure.IsSwitch && !double.IsNaN(value)
                ? new RigEvent(kind, name, value != 0 ? "on" : "off", Planned: planned)
                : new RigEvent(kind, name, null, signal.Unit.FromSi(value), signal.Unit.Symbol, planned));

    public void Warn(string name, string text) => Event(new RigEvent(EventKind.Warning, name, text));

    public void Journal(int channel, long firstIndex, ReadOnlySpan<double> values)
    {
        try
        {
            Recorder?.Samples(channel, firstIndex, values);
        }
        catch (Exception)
        {
            LoseRecorder();
        }
    }

    public void Show(int channel, long firstIndex, ReadOnlySpan<double> values)
    {
        try
        {
            Monitor?.Samples(channel, firstIndex, values);
        }
        catch (Exception)
        {
            Monitor = null;
        }
    }

    private void LoseRecorder() => (Recorder, HasLostRecorder) = (null, true);
}
