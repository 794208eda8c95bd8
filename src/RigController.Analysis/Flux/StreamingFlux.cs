using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static RigController.Analysis.Flux.FluxBlockTables;

namespace RigController.Analysis.Flux;

/// <summary>
/// Heat flux into a semi-infinite wall from its evenly sampled surface temperature (Cook and Felderman, 1966), with constant
/// work and memory for each sample. The wall is taken to be uniform at the first sample, which gives zero flux.
/// A sample that is not a number gives NaN, and the history carries on as if the temperature had held.
/// Blocks are counted from the first sample, so the result does not depend on how the samples are pushed.
/// </summary>
internal sealed class StreamingFlux
{
    // A constant input would decay the modes into denormals, which are slow.
    private const double Negligible = 1e-150;

    private readonly double[] _rises = new double[Block];
    private readonly double[] _thisBlock = new double[2 * Block];
    private readonly double[] _earlierBlocks = new double[Block];
    private readonly double[] _carriers = new double[Block];
    private readonly double[] _modes = new double[Modes];
    private readonly double _scale;
    private readonly bool _vectorised;
    private double _previous;
    private int _phase;

    public StreamingFlux(double effusivity, double samplePeriod, bool vectorised = true)
    {
        Require.Positive(effusivity, "effusivity");
        Require.Positive(samplePeriod, "sample period");
        _scale = 2 * effusivity / Math.Sqrt(Math.PI * samplePeriod);
        _vectorised = vectorised && Vector.IsHardwareAccelerated && 4 * Vector<double>.Count <= Block;

        // Builds the tables and compiles the loops now, not in a tick.
        Push(_rises, _rises);
        Reset();
    }

    /// <summary>Forgets the history: the next sample is that of a uniform wall.</summary>
    public void Reset()
    {
        Array.Clear(_thisBlock);
        Array.Clear(_earlierBlocks);
        Array.Clear(_modes);
        _previous = double.NaN;
        _phase = 0;
    }

    public double Push(double temperature)
    {
        Push(new ReadOnlySpan<double>(in temperature), new Span<double>(ref temperature));
        return temperature;
    }

    /// <summary>Writes one flux for each temperature. The two spans may be the same memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Push(ReadOnlySpan<double> temperatures, Span<double> flux)
    {
        for (int done = 0, count; done < temperatures.Length; done += count)
        {
            count = Math.Min(Block - _phase, temperatures.Length - done);
            var samples = temperatures.Slice(done, count);
            var rises = _rises.AsSpan(0, count);
            Differences(samples, rises);
            Accumulate(FromRises.AsSpan(_phase * 2 * Block), rises, _thisBlock);
            Combine(samples, flux.Slice(done, count));
            _phase += count;
            if (_phase == Block)
            {
                EndBlock();
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Differences(ReadOnlySpan<double> samples, Span<double> rises)
    {
        var previous = _previous;
        for (var i = 0; i < samples.Length; i++)
        {
            var rise = samples[i] - previous;
            if (double.IsFinite(rise))
            {
                (rises[i], previous) = (rise, samples[i]);
            }
            else
            {
                (rises[i], previous) = (0, double.IsFinite(samples[i]) ? samples[i] : previous);
            }
        }

        _previous = previous;
    }

    // Zero times a sample that is not a number is NaN, which marks its flux without a branch.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Combine(ReadOnlySpan<double> samples, Span<double> flux)
    {
        ReadOnlySpan<double> recent = _thisBlock.AsSpan(_phase), earlier = _earlierBlocks.AsSpan(_phase);
        var i = 0;
        for (; _vectorised && i <= samples.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            (((Load(recent, i) + Load(earlier, i)) * _scale) + (Load(samples, i) * 0)).StoreUnsafe(ref flux[i]);
        }

        for (; i < samples.Length; i++)
        {
            flux[i] = ((recent[i] + earlier[i]) * _scale) + (samples[i] * 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EndBlock()
    {
        if (_vectorised)
        {
            AdvanceModes(_thisBlock.AsSpan(Block), _modes, _carriers);
        }
        else
        {
            AdvanceModesScalar(_thisBlock.AsSpan(Block), _modes, _carriers);
        }

        _thisBlock.AsSpan(0, 2 * Block).Clear();
        _earlierBlocks.AsSpan(0, Block).Clear();
        Accumulate(FromCarriers, _carriers, _earlierBlocks);
        _phase = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AdvanceModes(ReadOnlySpan<double> gathered, Span<double> modes, Span<double> carriers)
    {
        ReadOnlySpan<double> shares = Shares, decay = Decay, weight = Weight;
        for (var k = 0; k < FastModes; k += Vector<double>.Count)
        {
            var mode = Flushed((Load(modes, k) * Load(decay, k)) + (Load(gathered, k) * Load(weight, k)));
            mode.StoreUnsafe(ref modes[k]);
            mode.StoreUnsafe(ref carriers[k]);
        }

        Vector<double> inA = new(gathered[^4]), inB = new(gathered[^3]), inC = new(gathered[^2]), inD = new(gathered[^1]);
        Vector<double> outA = default, outB = default, outC = default, outD = default;
        for (var k = FastModes; k < Modes; k += Vector<double>.Count)
        {
            Vector<double> a = Load(shares, k), b = Load(shares, k + Modes);
            Vector<double> c = Load(shares, k + (2 * Modes)), d = Load(shares, k + (3 * Modes));
            var input = Fused(a, inA, b * inB) + Fused(c, inC, d * inD);
            var mode = Flushed(Fused(input, Load(weight, k), Load(modes, k) * Load(decay, k)));
            mode.StoreUnsafe(ref modes[k]);
            (outA, outB, outC, outD) = (Fused(a, mode, outA), Fused(b, mode, outB), Fused(c, mode, outC), Fused(d, mode, outD));
        }

        (carriers[^4], carriers[^3]) = (Vector.Sum(outA), Vector.Sum(outB));
        (carriers[^2], carriers[^1]) = (Vector.Sum(outC), Vector.Sum(outD));
    }

    private static void AdvanceModesScalar(ReadOnlySpan<double> gathered, Span<double> modes, Span<double> carriers)
    {
        for (var k = 0; k < Modes; k++)
        {
            var input = k < FastModes ? gathered[k] : 0;
            for (var shared = 0; shared < SharedRates; shared++)
            {
                input += Shares[(shared * Modes) + k] * gathered[FastModes + shared];
            }

            var mode = (modes[k] * Decay[k]) + (input * Weight[k]);
            modes[k] = Math.Abs(mode) < Negligible ? 0 : mode;
        }

        modes[..FastModes].CopyTo(carriers);
        for (var shared = 0; shared < SharedRates; shared++)
        {
            carriers[FastModes + shared] = 0;
            for (var k = FastModes; k < Modes; k++)
            {
                carriers[FastModes + shared] += Shares[(shared * Modes) + k] * modes[k];
            }
        }
    }

    /// <summary>Adds each column, times its factor, to the sums. A column is as long as the sums.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Accumulate(ReadOnlySpan<double> columns, ReadOnlySpan<double> factors, Span<double> sums)
    {
        if (!_vectorised)
        {
            for (var i = 0; i < factors.Length * sums.Length; i++)
            {
                sums[i % sums.Length] += columns[i] * factors[i / sums.Length];
            }

            return;
        }

        var vectors = MemoryMarshal.Cast<double, Vector<double>>(sums);
        for (var row = 0; row < vectors.Length; row += 4)
        {
            var (a, b, c, d) = (vectors[row], vectors[row + 1], vectors[row + 2], vectors[row + 3]);
            nuint at = (uint)(row * Vector<double>.Count), width = (uint)Vector<double>.Count;
            foreach (var value in factors)
            {
                ref var column = ref Unsafe.Add(ref MemoryMarshal.GetReference(columns), at);
                var factor = new Vector<double>(value);
                a = Fused(Vector.LoadUnsafe(ref column), factor, a);
                b = Fused(Vector.LoadUnsafe(ref column, width), factor, b);
                c = Fused(Vector.LoadUnsafe(ref column, 2 * width), factor, c);
                d = Fused(Vector.LoadUnsafe(ref column, 3 * width), factor, d);
                at += (uint)sums.Length;
            }

            (vectors[row], vectors[row + 1], vectors[row + 2], vectors[row + 3]) = (a, b, c, d);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Load(ReadOnlySpan<double> values, int index) =>
        Vector.LoadUnsafe(ref MemoryMarshal.GetReference(values), (uint)index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Fused(Vector<double> left, Vector<double> right, Vector<double> addend) =>
        Vector.MultiplyAddEstimate(left, right, addend);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Flushed(Vector<double> mode) =>
        Vector.AndNot(mode, Vector.AsVectorDouble(Vector.LessThan(Vector.Abs(mode), new Vector<double>(Negligible))));
}
