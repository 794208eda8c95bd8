namespace RigController.Records.Runs;

/// <summary>Turns the numbers of a channel's samples into seconds from the run's start.</summary>
internal readonly struct SampleClock
{
    private readonly double _zeroIndex;

    public SampleClock(double rate, double zero)
    {
        // Subtracting whole numbers before dividing keeps 0.3 from coming out as 0.30000000000000004.
        _zeroIndex = Math.Round(zero * rate, 6);
        Rate = rate;
    }

    public double Rate { get; }

    public double TimeOf(long index) => (index - _zeroIndex) / Rate;
}

/// <summary>Consecutive samples in SI; an invalid one is NaN.</summary>
internal readonly record struct SampleBlock(long FirstIndex, ReadOnlyMemory<double> Values, SampleClock Clock)
{
    public double TimeAt(int sample) => Clock.TimeOf(FirstIndex + sample);
}

/// <summary>A thermal image in kelvin, row by row. Time is seconds from the run's start.</summary>
internal readonly record struct StoredFrame(double Time, int Width, int Height, ReadOnlyMemory<float> Pixels);
