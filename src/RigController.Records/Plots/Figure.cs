using RigController.Model.Units;

namespace RigController.Records.Plots;

/// <summary>
/// A figure as data: charts one above another. Every value is in SI, and each axis says which unit to show it in.
/// </summary>
internal sealed record Figure(string Title, params IReadOnlyList<Chart> Charts);

internal sealed record Axis(string Name, Unit Unit, bool IsLogarithmic = false)
{
    public static readonly Axis Time = new("time", "s");

    public Axis(string name, string unit, bool logarithmic = false)
        : this(name, Unit.Parse(unit), logarithmic)
    {
    }

    public string Label => Unit.Symbol.Length == 0 ? Name : $"{Name} [{Unit.Symbol}]";
}

internal sealed record Chart(Axis X, Axis Y, params IReadOnlyList<Trace> Traces)
{
    /// <summary>Colours drawn beneath the traces, with the two axes to one scale.</summary>
    public HeatMap? Map { get; init; }
}

internal enum TraceStyle
{
    Line,
    Dashed,
    Points,
    LineAndPoints,
}

/// <param name="Name">For the legend; empty leaves it out.</param>
/// <param name="X">Of any length: a long trace is thinned when it is drawn.</param>
/// <param name="Y">NaN breaks the line.</param>
/// <param name="Style">How it is drawn.</param>
internal sealed record Trace(string Name, double[] X, double[] Y, TraceStyle Style = TraceStyle.Line)
{
    /// <summary>The 95 % half-width at each point: bars on points, or a band about a line.</summary>
    public double[]? Margins { get; init; }

    /// <summary>
    /// The same trace in about so many points. Each stretch keeps its lowest and highest, so no spike is lost.
    /// </summary>
    public Trace Thinned(int points)
    {
        if (X.Length <= points)
        {
            return this;
        }

        var kept = new List<int> { 0 };
        var stride = (2 * X.Length / points) + 1;
        for (var start = 1; start < X.Length - 1; start += stride)
        {
            var (low, high) = (start, start);
            for (var i = start; i < Math.Min(start + stride, X.Length - 1); i++)
            {
                low = Y[i] < Y[low] || double.IsNaN(Y[low]) ? i : low;
                high = Y[i] > Y[high] || double.IsNaN(Y[high]) ? i : high;
            }

            kept.AddRange([Math.Min(low, high), Math.Max(low, high)]);
        }

        kept.Add(X.Length - 1);
        double[] Pick(double[] values) => [.. kept.Select(i => values[i])];
        return this with { X = Pick(X), Y = Pick(Y), Margins = Margins is null ? null : Pick(Margins) };
    }
}

/// <summary>
/// Values on an even grid, by row and then column. Row 0 is drawn at <paramref name="Top"/>; the edges are the cells' outer
/// ones.
/// </summary>
internal sealed record HeatMap(Axis Scale, double[,] Values, double Left, double Right, double Bottom, double Top);
