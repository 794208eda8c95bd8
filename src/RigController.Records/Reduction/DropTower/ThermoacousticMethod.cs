using RigController.Analysis.DropTower;
using RigController.Records.Plots;

namespace RigController.Records.Reduction.DropTower;

internal sealed class ThermoacousticMethod() : Method(
    "thermoacoustic",
    "Parang's (1986) model of a sealed, suddenly heated column of air at 0 g and 1 g. A historical reference, not a prediction.",
    Reads.Series | Reads.Table,
    VesselReadings.Options)
{
    private const int Intervals = 200;
    private const double Gravity = 9.80665;

    public override void Reduce(Request request, Result result)
    {
        var (foil, air, start) = VesselReadings.Read(request, result);
        var (end, height) = (VesselReadings.End(request), request.Number(VesselReadings.Height));
        var probe = air.FirstOrDefault();
        var (initial, distance) = ((probe ?? foil).History.Values[0], probe?.Distance ?? (height / 12));
        double[] times = [.. Enumerable.Range(0, Intervals + 1).Select(i => double.Lerp(start, end, (double)i / Intervals))];
        (double[] Pressure, double[] Air) Run(int gravity)
        {
            var column = new ThermoacousticColumn(height, initial, gravity * Gravity);
            var (pressure, kelvin) = (new double[times.Length], new double[times.Length]);
            for (var i = 0; i < times.Length; i++)
            {
                column.AdvanceTo(times[i] - start, elapsed => foil.At(start + elapsed));
                (pressure[i], kelvin[i]) = (column.PressureRatio, column.At(distance));
                request.Progress((gravity + ((double)i / Intervals)) / 2);
            }

            return (pressure, kelvin);
        }

        var (falling, grounded) = (Run(0), Run(1));
        result.Warn(ThermoacousticColumn.Caution);
        result.Add("pressure_ratio_0g", falling.Pressure[^1]);
        result.Add("pressure_ratio_1g", grounded.Pressure[^1]);
        result.Add("air_0g", falling.Air[^1], "degC");
        result.Add("air_1g", grounded.Air[^1], "degC");
        result.Add("distance", distance, "mm");
        result.AddTable(
            "thermoacoustic",
            ("time", "s", times),
            ("pressure_ratio_0g", "", falling.Pressure),
            ("pressure_ratio_1g", "", grounded.Pressure),
            ("air_0g", "degC", falling.Air),
            ("air_1g", "degC", grounded.Air));
        Trace[] Both(double[] at0, double[] at1) =>
            [new("model, 0 g", times, at0), new("model, 1 g", times, at1, TraceStyle.Dashed)];
        result.Figure = new Figure(
            "Thermoacoustic model (historical, not a prediction)",
            new Chart(Axis.Time, new Axis("pressure ratio", ""), Both(falling.Pressure, grounded.Pressure)),
            new Chart(Axis.Time, new Axis("air temperature", "degC"),
            [
                .. Both(falling.Air, grounded.Air),
                .. air.Take(1).Select(near => new Trace("measured", near.History.Times, near.History.Values, TraceStyle.Points)),
            ]));
    }
}
