namespace RigController.Analysis.Traverses;

/// <summary>A flux or coefficient over a rectangular grid of stations, which need not be evenly spaced.</summary>
internal sealed class PlaneMap
{
    /// <summary>
    /// Rows may come in any order. Positions within <paramref name="tolerance"/> of each other are one grid line,
    /// and rows at one station are averaged.
    /// </summary>
    public PlaneMap(ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> values, double tolerance = 5e-4)
    {
        Require.SameLength(x, values, "x position", "map");
        Require.SameLength(y, values, "y position", "map");
        Require.Samples(values, 4, "map");
        (X, Y) = (GridLines(x, tolerance, "x position"), GridLines(y, tolerance, "y position"));
        Require.That(
            (long)X.Length * Y.Length <= 2L * values.Length,
            $"The {values.Length} rows do not lie on a grid: they have {X.Length} x positions and {Y.Length} y positions.");
        Values = new double[Y.Length, X.Length];
        var counts = new int[Y.Length, X.Length];
        for (var i = 0; i < values.Length; i++)
        {
            var (row, column) = (Nearest(Y, y[i]), Nearest(X, x[i]));
            Values[row, column] += (values[i] - Values[row, column]) / ++counts[row, column];
        }

        for (var row = 0; row < Y.Length; row++)
        {
            for (var column = 0; column < X.Length; column++)
            {
                Require.That(counts[row, column] > 0, $"The map has no station at x = {X[column]:G4} m, y = {Y[row]:G4} m.");
                Total += Values[row, column] * Width(X, column) * Width(Y, row);
            }
        }
    }

    public double[] X { get; }

    public double[] Y { get; }

    /// <summary>By y, then x.</summary>
    public double[,] Values { get; }

    /// <summary>The integral over the rectangle that the stations span: watts, for a flux.</summary>
    public double Total { get; }

    public double Mean => Total / ((X[^1] - X[0]) * (Y[^1] - Y[0]));

    /// <summary>The value between stations, by bilinear interpolation.</summary>
    public double At(double x, double y)
    {
        var (row, column) = (Interpolation.Segment(Y, y), Interpolation.Segment(X, x));
        var across = (x - X[column]) / (X[column + 1] - X[column]);
        return double.Lerp(
            double.Lerp(Values[row, column], Values[row, column + 1], across),
            double.Lerp(Values[row + 1, column], Values[row + 1, column + 1], across),
            (y - Y[row]) / (Y[row + 1] - Y[row]));
    }

    private static double[] GridLines(ReadOnlySpan<double> positions, double tolerance, string name)
    {
        Require.Samples(positions, 4, name);
        var lines = new List<List<double>>();
        foreach (var position in positions.ToArray().Order())
        {
            if (lines.Count == 0 || position - lines[^1][^1] > tolerance)
            {
                lines.Add([]);
            }

            lines[^1].Add(position);
        }

        Require.That(lines.Count >= 2, $"A map needs stations at two values of the {name} or more.");
        return [.. lines.Select(line => line.Average())];
    }

    private static int Nearest(double[] lines, double position)
    {
        var i = Interpolation.Segment(lines, position);
        return position - lines[i] <= lines[i + 1] - position ? i : i + 1;
    }

    private static double Width(double[] lines, int i) =>
        (lines[Math.Min(i + 1, lines.Length - 1)] - lines[Math.Max(i - 1, 0)]) / 2;
}
