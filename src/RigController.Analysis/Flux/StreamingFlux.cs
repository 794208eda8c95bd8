using System.Numerics;

namespace RigController.Analysis.Flux;

/// <summary>
/// Heat flux into a semi-infinite wall from its evenly sampled surface temperature (Cook and Felderman, 1966), with constant
/// work and memory for each sample. The wall is taken to be uniform at the first sample, which gives zero flux.
/// A sample that is not a number gives NaN, and the history carries on as if the temperature had held.
/// </summary>
internal sealed class StreamingFlux
{
    private const int Modes = 48;
    private const int FlushInterval = 16;
    private const double Negligible = 1e-150;

    private readonly double[] _decay = new double[Modes];
    private readonly double[] _weight = new double[Modes];
    private readonly double[] _history = new double[Modes];
    private readonly double _scale;
    private readonly bool _vectorised;
    private double _previous = double.NaN;
    private int _phase;

    public StreamingFlux(double effusivity, double samplePeriod, bool vectorised = true)
    {
        Require.Positive(effusivity, "effusivity");
        Require.Positive(samplePeriod, "sample period");
        _scale = 2 * effusivity / Math.Sqrt(Math.PI * samplePeriod);
        _vectorised = vectorised && Vector.IsHardwareAccelerated;
        var terms = HalfOrderKernel.Terms(Modes);
        for (var k = 0; k < Modes; k++)
        {
            _decay[k] = Math.Exp(-terms[k].Rate);
            _weight[k] = terms[k].Weight / 2 * HalfOrderKernel.MeanDecay(terms[k].Rate) * _decay[k];
        }
    }

    /// <summary>Forgets the history: the next sample is that of a uniform wall.</summary>
    public void Reset()
    {
        Array.Clear(_history);
        _previous = double.NaN;
        _phase = 0;
    }

    /// <summary>Writes one flux for each temperature. The two spans may be the same memory.</summary>
    public void Push(ReadOnlySpan<double> temperatures, Span<double> flux)
    {
        for (var i = 0; i < temperatures.Length; i++)
        {
            flux[i] = Push(temperatures[i]);
        }
    }

    public double Push(double temperature)
    {
        var valid = double.IsFinite(temperature);
        var rise = valid && !double.IsNaN(_previous) ? temperature - _previous : 0;
        _previous = valid ? temperature : _previous;
        var sum = rise;
        var k = 0;
        if (_vectorised)
        {
            var total = Vector<double>.Zero;
            for (; k < Modes; k += Vector<double>.Count)
            {
                var history = new Vector<double>(_history, k);
                total += history * new Vector<double>(_weight, k);
                ((history * new Vector<double>(_decay, k)) + new Vector<double>(rise)).CopyTo(_history, k);
            }

            sum += Vector.Sum(total);
        }

        for (; k < Modes; k++)
        {
            sum += _history[k] * _weight[k];
            _history[k] = (_history[k] * _decay[k]) + rise;
        }

        if (++_phase == FlushInterval)
        {
            // A constant input would otherwise decay into denormals, which are slow.
            _phase = 0;
            foreach (ref var history in _history.AsSpan())
            {
                history = Math.Abs(history) < Negligible ? 0 : history;
            }
        }

        return valid ? _scale * sum : double.NaN;
    }
}
