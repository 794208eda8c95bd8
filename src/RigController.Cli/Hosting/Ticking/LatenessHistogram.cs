using System.Numerics;

namespace RigController.Cli.Hosting.Ticking;

/// <summary>
/// Counts lateness in constant memory: to the microsecond below 1 ms, and to 0.2% above. One thread adds; any may read.
/// </summary>
internal sealed class LatenessHistogram(long periodNanoseconds)
{
    private const int Bits = 9;
    private const int PerOctave = 1 << Bits;

    private readonly long[] _counts = new long[Bucket(int.MaxValue) + 1];
    private long _total;
    private long _missed;
    private int _worst;
    private int _collectionsAtStart;
    private int _collections;

    public void Clear()
    {
        Array.Clear(_counts, 0, Bucket(_worst) + 1);
        (_total, _missed, _worst, _collections) = (0, 0, 0, 0);
        _collectionsAtStart = GC.CollectionCount(0);
    }

    public void Add(long nanoseconds)
    {
        var microseconds = (int)Math.Clamp(nanoseconds / 1000, 0, int.MaxValue);
        _counts[Bucket(microseconds)]++;
        _total++;
        _missed += nanoseconds >= periodNanoseconds ? 1 : 0;
        _worst = Math.Max(_worst, microseconds);
        _collections = GC.CollectionCount(0) - _collectionsAtStart;
    }

    public Lateness Summary() => new(Percentile(0.5), Percentile(0.99), _worst, _missed, _collections);

    private static int Bucket(int microseconds)
    {
        var shift = Math.Max(0, BitOperations.Log2((uint)microseconds) - Bits);
        return (shift * PerOctave) + (microseconds >> shift);
    }

    private static int LeastIn(int bucket)
    {
        var shift = Math.Max(0, (bucket / PerOctave) - 1);
        return (bucket - (shift * PerOctave)) << shift;
    }

    private double Percentile(double fraction)
    {
        var left = (long)Math.Ceiling(_total * fraction);
        var last = Bucket(_worst);
        for (var bucket = 0; bucket < last; bucket++)
        {
            left -= _counts[bucket];
            if (left <= 0)
            {
                return LeastIn(bucket);
            }
        }

        return _worst;
    }
}
