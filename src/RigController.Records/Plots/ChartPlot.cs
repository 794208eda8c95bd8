using RigController.Model.Units;
using ScottPlot;
using ScottPlot.TickGenerators;

namespace RigController.Records.Plots;

/// <summary>Turns one chart into a ScottPlot plot.</summary>
internal static class ChartPlot
{
    /// <summary>
    /// Skia cannot write dashes to SVG, so there a dashed line is drawn solid at this width, to be found and dashed after.
    /// </summary>
    public const float DashedWidth = 2.25f;

    private const int MostPoints = 4000;

    // Okabe and Ito's colours, which stay apart for colour-blind readers.
    private static readonly Color[] _colours =
        Color.FromHex(["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"]);

    public static Plot Create(Figure figure, int position, bool canDash)
    {
        var (chart, title) = (figure.Charts[position], position == 0 ? figure.Title : null);
        var plot = new Plot();
        plot.RenderManager.ClearCanvasBeforeEachRender = false;
        plot.Title(Printable(title ?? ""), size: 17);
        var abscissae = figure.Charts.Where(other => other.X == chart.X && other.Map is null).SelectMany(other => other.Traces);
        var (left, right) = Extent(chart.X, abscissae.Select(trace => trace.X));
        var (bottom, top) = Extent(chart.Y, chart.Traces.Select(trace => trace.Y));
        Label(plot.Axes.Bottom, chart.X, right - left);
        Label(plot.Axes.Left, chart.Y, top - bottom);
        plot.Axes.Left.Label.OffsetX = chart.Map is null ? -8 : 0;
        if (chart.Map is { } map)
        {
            AddMap(plot, chart, map);
        }

        foreach (var (index, trace) in chart.Traces.Index())
        {
            var colour = chart.Map is null ? _colours[index % _colours.Length] : Colors.White;
            AddTrace(plot, chart, trace.Thinned(MostPoints), colour, canDash);
        }

        // The legend stands beside the data, never over it, and every chart has the same frame so that their axes line up.
        plot.Legend.IsVisible = false;
        if (chart.Map is null)
        {
            var hasLegend = figure.Charts.Any(other => other.Map is null && other.Traces.Any(trace => trace.Name.Length > 0));
            plot.Layout.Fixed(new PixelPadding(left: 95, right: hasLegend ? 200 : 40, bottom: 60, top: title is null ? 15 : 50));
            plot.Axes.Margins(horizontal: 0.02, vertical: 0.12);
            if (right > left)
            {
                plot.Axes.AutoScale();
                plot.Axes.SetLimitsX(double.Lerp(left, right, -0.015), double.Lerp(left, right, 1.015));
            }

            plot.Legend.FontSize = 13;
            plot.Legend.OutlineWidth = 0;
            plot.Legend.ShadowColor = Colors.Transparent;
            plot.ShowLegend(Edge.Right);
        }

        return plot;
    }

    private static string Printable(string text) => string.Concat(text.Where(character => !char.IsControl(character)));

    private static string Typeset(Axis axis) => Printable(axis.Unit.Symbol.Length == 0 ? axis.Name
        : $"{axis.Name} [{axis.Unit.Symbol.Replace("deg", "°").Replace("m2", "m²").Replace("m3", "m³").Replace("*", " ")}]");

    private static (double Least, double Most) Extent(Axis axis, IEnumerable<double[]> traces) => traces
        .SelectMany(values => values.Select(value => Shown(axis, value)).Where(double.IsFinite))
        .Aggregate(
            (double.MaxValue, double.MinValue),
            (extent, value) => (Math.Min(extent.Item1, value), Math.Max(extent.Item2, value)));

    private static void Label(IAxis drawn, Axis axis, double span)
    {
        drawn.Label.Text = Typeset(axis);
        drawn.Label.FontSize = 15;
        drawn.TickLabelStyle.FontSize = 13;
        drawn.TickGenerator = axis.IsLogarithmic && span < 2 ? WithinDecades()
            : axis.IsLogarithmic
            ? new NumericAutomatic
            {
                MinorTickGenerator = new LogMinorTickGenerator(),
                IntegerTicksOnly = true,
                LabelFormatter = power => Numbers.Format(Math.Pow(10, power), 3),
            }
            : new NumericAutomatic
            {
                TickDensity = 0.6,
                LabelFormatter = value => Numbers.Format(Math.Abs(value) < 1e-14 ? 0 : value, 9),
            };
    }

    // Less than two decades would otherwise have one label, or none.
    private static NumericManual WithinDecades()
    {
        var ticks = new NumericManual();
        foreach (var value in Enumerable.Range(-12, 25)
            .SelectMany(power => ((int[])[1, 2, 3, 5, 7]).Select(digit => digit * Math.Pow(10, power))))
        {
            ticks.AddMajor(Math.Log10(value), Numbers.Format(value, 3));
        }

        return ticks;
    }

    private static double Shown(Axis axis, double si) =>
        !axis.IsLogarithmic ? axis.Unit.FromSi(si) : axis.Unit.FromSi(si) > 0 ? Math.Log10(axis.Unit.FromSi(si)) : double.NaN;

    private static void AddTrace(Plot plot, Chart chart, Trace trace, Color colour, bool canDash)
    {
        var xs = Array.ConvertAll(trace.X, x => Shown(chart.X, x));
        var ys = Array.ConvertAll(trace.Y, y => Shown(chart.Y, y));
        var hasPoints = trace.Style is TraceStyle.Points or TraceStyle.LineAndPoints;
        if (trace.Margins is { } margins)
        {
            var rows = Enumerable.Range(0, xs.Length)
                .Select(i =>
                    (X: xs[i], Low: Shown(chart.Y, trace.Y[i] - margins[i]), High: Shown(chart.Y, trace.Y[i] + margins[i])))
                .Where(row => double.IsFinite(row.X + row.Low + row.High) && row.High > row.Low).ToArray();
            if (hasPoints)
            {
                var bars = plot.Add.ErrorBar(
                    [.. rows.Select(row => row.X)],
                    [.. rows.Select(row => (row.High + row.Low) / 2)],
                    [.. rows.Select(row => (row.High - row.Low) / 2)]);
                bars.Color = colour;
            }
            else if (rows.Length > 1)
            {
                var band = plot.Add.FillY(
                    [.. rows.Select(row => row.X)], [.. rows.Select(row => row.Low)], [.. rows.Select(row => row.High)]);
                band.FillColor = colour.WithAlpha(0.2);
                band.LineWidth = 0;
            }
        }

        var line = plot.Add.Scatter(xs, ys, colour);
        line.LegendText = Printable(trace.Name.Length > 22 ? trace.Name[..21] + "…" : trace.Name);
        line.MarkerSize = !hasPoints ? 0 : xs.Length > 200 ? 3 : 8;
        line.LineWidth =
            trace.Style == TraceStyle.Points ? 0 : trace.Style == TraceStyle.Dashed ? DashedWidth : xs.Length > 1000 ? 1 : 2;
        line.LinePattern = trace.Style == TraceStyle.Dashed && canDash ? LinePattern.DenselyDashed : LinePattern.Solid;
    }

    private static void AddMap(Plot plot, Chart chart, HeatMap map)
    {
        var shown = new double[map.Values.GetLength(0), map.Values.GetLength(1)];
        for (var row = 0; row < shown.GetLength(0); row++)
        {
            for (var column = 0; column < shown.GetLength(1); column++)
            {
                shown[row, column] = map.Scale.Unit.FromSi(map.Values[row, column]);
            }
        }

        var colours = plot.Add.Heatmap(shown);
        colours.Colormap = new ScottPlot.Colormaps.Viridis();
        colours.Rectangle = new CoordinateRect(
            Shown(chart.X, map.Left), Shown(chart.X, map.Right), Shown(chart.Y, map.Bottom), Shown(chart.Y, map.Top));
        var bar = plot.Add.ColorBar(colours);
        bar.Label = Typeset(map.Scale);
        bar.LabelStyle.FontSize = 15;
        plot.HideGrid();
        plot.Axes.Margins(0, 0);
        plot.Axes.Rules.Add(new ScottPlot.AxisRules.SquareZoomOut(plot.Axes.Bottom, plot.Axes.Left));
    }
}
