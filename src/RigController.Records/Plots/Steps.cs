namespace RigController.Records.Plots;

internal static class Steps
{
    /// <summary>1, 2, 3 and so on.</summary>
    public static double[] Counting(int count) => [.. Enumerable.Range(1, count).Select(step => (double)step)];

    /// <summary>Evenly spaced points from one end to the other, at which to draw a curve.</summary>
    public static double[] Between(double first, double last, int count = 201) =>
        [.. Enumerable.Range(0, count).Select(step => double.Lerp(first, last, step / (count - 1.0)))];
}
