namespace RigController.Twin.Simulation;

/// <summary>
/// Seeded noise in which each sample is a hash of its number. A sample does not depend on which others were drawn,
/// and integer arithmetic gives the same bits on every processor.
/// </summary>
internal readonly struct Noise(long seed, string name)
{
    private const ulong Golden = 0x9E3779B97F4A7C15;

    private readonly ulong _key = name.Aggregate(Mix((ulong)seed + Golden), (key, letter) => Mix(key + letter));

    /// <summary>Nearly normal, with mean 0 and standard deviation 1: the sum of twelve even draws.</summary>
    public double At(long sample)
    {
        var state = _key + ((ulong)sample * 2 * Golden);
        return (SumOfSix(Mix(state)) + SumOfSix(Mix(state + Golden)) - (6 * 1023)) / 1024.0;
    }

    // The finaliser of SplitMix64 (Steele, Lea and Flood, 2014), with Stafford's constants.
    private static ulong Mix(ulong x)
    {
        x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
        x = (x ^ (x >> 27)) * 0x94D049BB133111EB;
        return x ^ (x >> 31);
    }

    private static int SumOfSix(ulong bits)
    {
        const ulong EveryOtherTenBits = 0x3FF003FF003FF;
        var pairs = (bits & EveryOtherTenBits) + ((bits >> 10) & EveryOtherTenBits);
        return (int)((pairs + (pairs >> 20) + (pairs >> 40)) & 0xFFFFF);
    }
}
