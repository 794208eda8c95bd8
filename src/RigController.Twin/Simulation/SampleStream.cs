using RigController.Control.Seams;

namespace RigController.Twin.Simulation;

/// <summary>The samples of a fast input that have been taken and not yet collected.</summary>
internal sealed class SampleStream(Sensor sensor, double rate, double tick)
{
    private readonly double[] _waiting = new double[(int)Math.Ceiling(rate * tick * 2) + 16];
    private int _count;
    private long _next;

    /// <summary>When its next sample is due.</summary>
    public double NextTime { get; private set; }

    public void Take()
    {
        // As in a converter's buffer, what nobody collects is lost and shows as a gap.
        _count = sensor.IsSilent || _count == _waiting.Length ? 0 : _count;
        if (!sensor.IsSilent)
        {
            _waiting[_count++] = sensor.Sample(_next);
        }

        NextTime = ++_next / rate;
    }

    public Block Collect(Span<double> samples)
    {
        var (first, count, status) = (_next - _count, Math.Min(_count, samples.Length), SampleStatus.Valid);
        for (var i = 0; i < count; i++)
        {
            samples[i] = _waiting[i];
            status = double.IsNaN(samples[i]) ? sensor.Trouble : status;
        }

        _count -= count;
        if (_count > 0)
        {
            Array.Copy(_waiting, count, _waiting, 0, _count);
        }

        return new Block(first, count, status);
    }
}
