namespace RigController.Analysis;

/// <summary>Values joined by straight lines, on an axis that increases.</summary>
internal static class Interpolation
{
    /// <summary>The first point of the segment that holds <paramref name="x"/>; the end segments reach outwards.</summary>
    public static int Segment(ReadOnlySpan<double> axis, double x)
    {
        int low = 0, high = axis.Length - 1;
        while (high - low > 1)
        {
            var middle = (low + high) >>> 1;
            (low, high) = axis[middle] <= x ? (middle, high) : (low, middle);
        }

        return low;
    }

    /// <summary>The value at <paramref name="x"/>; the end segments are extended beyond the axis.</summary>
    public static double At(ReadOnlySpan<double> axis, ReadOnlySpan<double> values, double x)
    {
        var i = Segment(axis, x);
        return double.Lerp(values[i], values[i + 1], (x - axis[i]) / (axis[i + 1] - axis[i]));
    }

    /// <summary>The integral between two points within the axis.</summary>
    public static double Integral(ReadOnlySpan<double> axis, ReadOnlySpan<double> values, double from, double to)
    {
        var (x, y, sum) = (from, At(axis, values, from), 0.0);
        for (var i = Segment(axis, from) + 1; i < axis.Length && axis[i] < to; i++)
        {
            sum += (axis[i] - x) * (values[i] + y) / 2;
            (x, y) = (axis[i], values[i]);
        }

        return sum + ((to - x) * (At(axis, values, to) + y) / 2);
    }
}
