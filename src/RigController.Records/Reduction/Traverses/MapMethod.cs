using RigController.Analysis.Traverses;
using RigController.Analysis.Uncertainty;
using RigController.Model.Units;
using RigController.Records.Plots;

namespace RigController.Records.Reduction.Traverses;

internal sealed class MapMethod() : Method(
    "map",
    "Total heat and a map of the flux, from stations on a rectangular grid.",
    Reads.Table,
    _flux,
    _x,
    _y,
    _tolerance,
    _surface,
    _jet)
{
    private const int CellsDrawn = 120;

    private static readonly MethodOption _flux = MethodOption.Column("flux", "The heat flux at each station.").Or("flux");

    private static readonly MethodOption _x = MethodOption.Column("x", "Each station's first coordinate.").Or("x");

    private static readonly MethodOption _y = MethodOption.Column("y", "Each station's second coordinate.").Or("y");

    private static readonly MethodOption _tolerance =
        MethodOption.Quantity("tolerance", Dimension.Length, "Positions this close are one grid line.").Positive().Or("0.5 mm");

    private static readonly MethodOption _surface =
        MethodOption.Column("surface", "The surface temperature at each station, for h.").Or("surface");

    private static readonly MethodOption _jet =
        MethodOption.Quantity("jet-temperature", Measure.Temperature, "The jet's temperature, for h.");

    public override void Reduce(Request request, Result result)
    {
        var flux = request.Column(_flux, Dimension.HeatFlux);
        var (x, y) = (request.Column(_x, Dimension.Length).Values, request.Column(_y, Dimension.Length).Values);
        var map = new PlaneMap(x, y, flux.Values, request.Number(_tolerance));
        var stations = map.Y.SelectMany(row => map.X.Select(column => (X: column, Y: row))).ToArray();
        var (values, mean) = (map.Values.Cast<double>().ToArray(), flux.WithAccuracy(map.Mean));
        var peak = Array.IndexOf(values, values.Max());
        result.Add("heat_rate", new Uncertain(map.Total, mean.Margin * (map.X[^1] - map.X[0]) * (map.Y[^1] - map.Y[0])), "W");
        result.Add("mean_flux", mean, "W/m2");
        result.Add("peak_flux", flux.WithAccuracy(values[peak]), "W/m2");
        result.Add("peak_x", stations[peak].X, "m");
        result.Add("peak_y", stations[peak].Y, "m");

        var (xs, ys) = (Array.ConvertAll(stations, station => station.X), Array.ConvertAll(stations, station => station.Y));
        List<(string, string, double[])> columns = [("x", "m", xs), ("y", "m", ys), ("flux", "W/m2", values)];
        if (request.Has(_jet) || request.Has(_surface))
        {
            var (surface, jet) = (request.Column(_surface, Measure.Temperature).Values, request.Uncertain(_jet));
            PlaneMap Coefficients(double jetTemperature) => new(
                x,
                y,
                [.. flux.Values.Zip(surface, (q, wall) => RadialProfile.Coefficient(q, jetTemperature, wall))],
                request.Number(_tolerance));
            result.Add(
                "mean_h",
                Uncertain.Propagate(trial => Coefficients(trial[0]).Mean, jet).WithRelative(flux.RelativeAccuracy),
                "W/(m2*K)");
            columns.Add(("h", "W/(m2*K)", [.. Coefficients(jet.Value).Values.Cast<double>()]));
        }

        result.AddTable("map", [.. columns]);
        result.Figure = new Figure(
            "Flux map",
            new Chart(new Axis("x", "mm"), new Axis("y", "mm"), new Trace("", xs, ys, TraceStyle.Points)) { Map = Drawn(map) });
    }

    private static HeatMap Drawn(PlaneMap map)
    {
        var cells = new double[CellsDrawn, CellsDrawn];
        for (var row = 0; row < CellsDrawn; row++)
        {
            for (var column = 0; column < CellsDrawn; column++)
            {
                cells[row, column] = map.At(
                    double.Lerp(map.X[0], map.X[^1], (column + 0.5) / CellsDrawn),
                    double.Lerp(map.Y[^1], map.Y[0], (row + 0.5) / CellsDrawn));
            }
        }

        return new HeatMap(new Axis("heat flux", "kW/m2"), cells, map.X[0], map.X[^1], map.Y[0], map.Y[^1]);
    }
}
