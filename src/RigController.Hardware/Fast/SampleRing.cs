using System.Numerics;
using RigController.Control.Seams;

namespace RigController.Hardware.Fast;

/// <summary>
/// About a second of a fast input's samples, between one writer and one reader. Each keeps its number, so whatever is
/// lost, here or before, shows as a gap and shifts nothing.
/// </summary>
internal sealed class SampleRing(double rate)
{
    private readonly (long Index, double Value, SampleStatus Status)[] _samples =
        new (long, double, SampleStatus)[BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(rate, 256, 1 << 19))];

    private long _added;
    private long _taken;
    private long _nextIndex;

    public void Add(long index, double value, SampleStatus status)
    {
        if (_added - Volatile.Read(ref _taken) < _samples.Length)
        {
            _samples[_added & (_samples.Length - 1)] = (index, value, status);
            Volatile.Write(ref _added, _added + 1);
        }
    }

    /// <summary>Moves out the next run of consecutive samples.</summary>
    public Block Take(Span<double> values)
    {
        var (at, end) = (_taken, Volatile.Read(ref _added));
        var (count, fault) = (0, SampleStatus.Valid);
        for (; at < end && count < values.Length; at++)
        {
            var (index, value, status) = _samples[at & (_samples.Length - 1)];
            if (index > _nextIndex && count > 0)
            {
                break;
            }

            if (index >= _nextIndex)
            {
                values[count++] = value;
                fault = status == SampleStatus.Valid ? fault : status;
                _nextIndex = index + 1;
            }
        }

        Volatile.Write(ref _taken, at);
        return new Block(_nextIndex - count, count, fault);
    }
}
