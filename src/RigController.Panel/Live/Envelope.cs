namespace RigController.Panel.Live;

/// <summary>
/// The lowest and highest sample in each of the latest <see cref="Buckets"/> equal stretches of time, so that a one-sample
/// peak survives any amount of decimation. A stretch with an invalid or lost sample is marked as broken.
/// </summary>
internal sealed class Envelope(double width, double origin = 0)
{
    public const int Buckets = 1000;

    private readonly Bucket[] _ring = [.. Enumerable.Repeat(new Bucket(long.MinValue, 0, 0, false), Buckets)];
    private long? _nextSample;

    /// <summary>Seconds in a bucket.</summary>
    public double Width => width;

    /// <summary>The number of the newest bucket. Bucket <c>n</c> begins <c>n</c> widths after the origin.</summary>
    public long Newest { get; private set; } = -1;

    /// <summary>Adds consecutive samples, of which number <c>n</c> was taken at <c>n / rate</c> seconds.</summary>
    public void Add(long firstIndex, double rate, ReadOnlySpan<double> values)
    {
        if (_nextSample < firstIndex && Newest >= 0)
        {
            Merge(Newest, double.PositiveInfinity, double.NegativeInfinity, broken: true);
        }

        _nextSample = firstIndex + values.Length;
        for (var done = 0; done < values.Length;)
        {
            // The nudge keeps a sample that falls on a boundary from rounding into the bucket before.
            var number = (long)Math.Floor(((((firstIndex + done) / rate) - origin) / width) + 1e-6);
            var end = Math.Ceiling((((number + 1 - 1e-6) * width) + origin) * rate) - firstIndex;
            var stop = (int)Math.Clamp(end, done + 1, values.Length);
            var (low, high, broken) = (double.PositiveInfinity, double.NegativeInfinity, false);
            foreach (var value in values[done..stop])
            {
                low = value < low ? value : low;
                high = value > high ? value : high;
                broken |= double.IsNaN(value);
            }

            Merge(number, low, high, broken);
            done = stop;
        }
    }

    /// <summary>The buckets that hold anything, from a number on, oldest first.</summary>
    public IEnumerable<Bucket> From(long first)
    {
        for (var number = Math.Max(Math.Max(first, 0), Newest - Buckets + 1); number <= Newest; number++)
        {
            if (_ring[number % Buckets].Number == number)
            {
                yield return _ring[number % Buckets];
            }
        }
    }

    private void Merge(long number, double low, double high, bool broken)
    {
        if (number < 0)
        {
            return;
        }

        ref var bucket = ref _ring[number % Buckets];
        bucket = bucket.Number == number
            ? new Bucket(number, Math.Min(bucket.Low, low), Math.Max(bucket.High, high), bucket.IsBroken || broken)
            : new Bucket(number, low, high, broken);
        Newest = Math.Max(Newest, number);
    }
}

/// <summary>Low and high are infinite if no sample in it was valid.</summary>
internal readonly record struct Bucket(long Number, double Low, double High, bool IsBroken);
