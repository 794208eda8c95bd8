using RigController.Analysis.Flux;
using RigController.Control.Ticking;
using RigController.Model.Rigs;

namespace RigController.Control.Sensing;

/// <summary>
/// Live heat flux. It depends on the wall's whole history, so missing temperatures are bridged with a straight line,
/// and the flux is invalid while that guess still weighs on it.
/// </summary>
internal sealed class HeatFlux(HeatFluxSpec spec, Channel surface, Channel channel, double[] values, Clock clock, Log log)
    : Computation
{
    // A bridge's error fades as (gap / time since)^1.5, so ten gaps later about 1% of it is left.
    private const int DoubtPerMissingSample = 10;

    // Bridging is done within one tick; this many samples take some tens of microseconds.
    private const int LongestBridge = 10_000;

    private readonly StreamingFlux _flux = new(spec.Effusivity, 1 / spec.Rate);
    private readonly int _slot = spec.Signal.Slot;
    private readonly int _tolerated = (surface.Spec as InputSpec)?.Tolerate ?? 2;
    private long _start;
    private long _lastGood = -1;
    private double _lastTemperature;
    private long _doubtfulUntil;

    public override void BeginRun()
    {
        _flux.Reset();
        (_start, _lastGood, _doubtfulUntil) = (Clock.SampleAt(clock.Seconds, spec.Rate), -1, 0);
    }

    public override void Update()
    {
        var temperatures = surface.Fresh;
        if (!temperatures.IsEmpty)
        {
            Compute(temperatures, surface.FirstIndex, channel.Buffer.AsSpan(0, temperatures.Length));
            channel.Publish(surface.FirstIndex, temperatures.Length);
        }

        if (double.IsNaN(values[spec.Surface.Slot]) || channel.NextIndex <= _doubtfulUntil)
        {
            values[_slot] = double.NaN;
        }
    }

    private void Compute(ReadOnlySpan<double> temperatures, long first, Span<double> flux)
    {
        if (first == _lastGood + 1 && first >= Math.Max(_start, _doubtfulUntil) && !temperatures.Contains(double.NaN))
        {
            _flux.Push(temperatures, flux);
            (_lastGood, _lastTemperature, values[_slot]) = (first + temperatures.Length - 1, temperatures[^1], flux[^1]);
            return;
        }

        for (var i = 0; i < temperatures.Length; i++)
        {
            flux[i] = first + i < _start || double.IsNaN(temperatures[i]) ? double.NaN : Next(first + i, temperatures[i]);
            values[_slot] = double.IsNaN(flux[i]) ? values[_slot] : flux[i];
        }
    }

    private double Next(long index, double temperature)
    {
        var missing = _lastGood < 0 ? 0 : index - _lastGood - 1;
        if (missing > LongestBridge)
        {
            _doubtfulUntil = Clock.Never;
            log.Warn(spec.Name, "Too many temperatures are missing to bridge: heat flux is invalid for the rest of the run.");
        }
        else if (missing > 0)
        {
            for (var i = 1; i <= missing; i++)
            {
                _flux.Push(_lastTemperature + ((temperature - _lastTemperature) * i / (missing + 1)));
            }

            if (missing > _tolerated)
            {
                if (index >= _doubtfulUntil)
                {
                    log.Warn(
                        spec.Name,
                        "Temperatures are missing: heat flux is invalid for ten times the gap, then rests on a bridge across it."
                    );
                }

                _doubtfulUntil = Math.Max(_doubtfulUntil, index + (missing * DoubtPerMissingSample));
            }
        }

        (_lastGood, _lastTemperature) = (index, temperature);
        var flux = _flux.Push(temperature);
        return index < _doubtfulUntil ? double.NaN : flux;
    }
}
