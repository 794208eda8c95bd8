using RigController.Panel.Live;

namespace RigController.Panel.Tests.Live;

public sealed class EnvelopeTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(200)]
    [InlineData(1200)]
    public void Each_bucket_holds_the_extremes_of_its_samples_however_they_arrive(int samplesInABucket)
    {
        const int Rate = 10_000;
        const long First = 6_048_000_123;
        var random = new Random(samplesInABucket);
        var values = Enumerable.Range(0, 30_000).Select(_ => random.NextDouble()).ToArray();
        var envelope = new Envelope((double)samplesInABucket / Rate);
        for (int done = 0, count; done < values.Length; done += count)
        {
            count = Math.Min(random.Next(1, 500), values.Length - done);
            envelope.Add(First + done, Rate, values.AsSpan(done, count));
        }

        var expected = values
            .Index()
            .GroupBy(sample => (First + sample.Index) / samplesInABucket, sample => sample.Item)
            .Select(bucket => new Bucket(bucket.Key, bucket.Min(), bucket.Max(), false))
            .TakeLast(Envelope.Buckets);
        Assert.Equal(expected, envelope.From(0));
    }

    [Fact]
    public void Invalid_and_lost_samples_break_the_line()
    {
        var envelope = new Envelope(width: 1);
        envelope.Add(0, 2, [1, 2, double.NaN, 4, 5, 6]);
        envelope.Add(20, 2, [7, 8]);
        Assert.Equal(
            [new(0, 1, 2, false), new(1, 4, 4, true), new(2, 5, 6, true), new Bucket(10, 7, 8, false)],
            envelope.From(0));
    }
}
