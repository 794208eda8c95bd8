namespace RigController.Analysis.Thermography;

/// <summary>
/// A set of a frame's pixels to average. Positions and lengths are in pixels, from the middle of the top left one.
/// </summary>
internal sealed class PixelRegion
{
    private readonly int[] _pixels;

    private PixelRegion(int width, int height, string name, Func<int, int, bool> holds)
    {
        _pixels = [.. Enumerable.Range(0, width * height).Where(pixel => holds(pixel % width, pixel / width))];
        Require.That(_pixels.Length > 0, $"The {name} holds no pixel of the {width} by {height} frame.");
    }

    public static PixelRegion Disc(int width, int height, (double X, double Y) centre, double radius) =>
        new(width, height, "disc", (x, y) => Distance(x - centre.X, y - centre.Y) <= radius);

    /// <summary>A circle, one pixel wide.</summary>
    public static PixelRegion Ring(int width, int height, (double X, double Y) centre, double radius) =>
        new(width, height, "ring", (x, y) => Math.Abs(Distance(x - centre.X, y - centre.Y) - radius) <= 0.5);

    /// <summary>
    /// A line from the centre, one pixel wide. The angle is in radians, anticlockwise from the right as displayed.
    /// </summary>
    public static PixelRegion Ray(int width, int height, (double X, double Y) centre, double angle, double length)
    {
        var (sin, cos) = Math.SinCos(angle);
        return new(width, height, "ray", (x, y) =>
            Math.Abs(((x - centre.X) * sin) + ((y - centre.Y) * cos)) <= 0.5
            && Math.Abs(((x - centre.X) * cos) - ((y - centre.Y) * sin) - (length / 2)) <= (length / 2) + 1e-9);
    }

    /// <summary>The mean of the pixels that are numbers (NaN where none is), and their share of the region.</summary>
    public (double Mean, double Valid) Mean(ReadOnlySpan<float> frame)
    {
        var (sum, count) = (0.0, 0);
        foreach (var pixel in _pixels)
        {
            if (float.IsFinite(frame[pixel]))
            {
                (sum, count) = (sum + frame[pixel], count + 1);
            }
        }

        return (sum / count, (double)count / _pixels.Length);
    }

    private static double Distance(double x, double y) => Math.Sqrt((x * x) + (y * y));
}
