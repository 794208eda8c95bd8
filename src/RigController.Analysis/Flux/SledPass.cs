namespace RigController.Analysis.Flux;

/// <summary>Flux recorded while a sled carries the sensor past a jet, in either direction.</summary>
internal static class SledPass
{
    /// <summary>
    /// The mean over position within <paramref name="halfWidth"/> of the centre, on the first pass that crosses that whole
    /// window. It integrates along the path, so jitter in the position and a sled at rest before and after do no harm.
    /// </summary>
    public static double WindowMean(ReadOnlySpan<double> positions, ReadOnlySpan<double> flux, double centre, double halfWidth)
    {
        Require.SameLength(positions, flux, "position", "flux");
        Require.Samples(flux, 2, "flux");
        var (first, last) = Crossing(positions, centre, halfWidth);
        var integral = 0.0;
        for (var i = first; i < last; i++)
        {
            var (start, end) = (positions[i] - centre, positions[i + 1] - centre);
            var (from, to) = (Math.Clamp(start, -halfWidth, halfWidth), Math.Clamp(end, -halfWidth, halfWidth));
            if (from != to)
            {
                integral += (to - from) * double.Lerp(flux[i], flux[i + 1], (((from + to) / 2) - start) / (end - start));
            }
        }

        return integral * Math.Sign(positions[last] - positions[first]) / (2 * halfWidth);
    }

    /// <summary>The samples just outside each end of the window, on the first pass that crosses it.</summary>
    public static (int First, int Last) Crossing(ReadOnlySpan<double> positions, double centre, double halfWidth)
    {
        Require.Samples(positions, 2, "position");
        var edge = Require.Positive(halfWidth, "window's half-width") * (1 - 1e-9);
        var (first, firstSide) = (0, 0);
        for (var i = 0; i < positions.Length; i++)
        {
            var side = Math.Abs(positions[i] - centre) >= edge ? Math.Sign(positions[i] - centre) : 0;
            if (side * firstSide < 0)
            {
                return (first, i);
            }

            (first, firstSide) = side == 0 ? (first, firstSide) : (i, side);
        }

        throw new AnalysisException(FormattableString.Invariant(
            $"The travel does not cross the whole window from {centre - halfWidth:G6} to {centre + halfWidth:G6} m."));
    }
}
