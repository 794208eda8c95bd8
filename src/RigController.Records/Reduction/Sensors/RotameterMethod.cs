using RigController.Analysis.Sensors;
using RigController.Analysis.Uncertainty;
using RigController.Model.Units;
using RigController.Records.DataFiles;
using RigController.Records.Plots;

namespace RigController.Records.Reduction.Sensors;

internal sealed class RotameterMethod() : ConversionMethod(
    "rotameter",
    "The true flow through a gauge that was calibrated for air at atmospheric pressure.",
    Dimension.VolumeFlow,
    "indicated flow",
    _pressure, _gasFactor, _atmosphere)
{
    private static readonly MethodOption _pressure =
        MethodOption.Quantity("pressure", Dimension.Pressure, "The gauge pressure in the meter.").Required();

    private static readonly MethodOption _gasFactor =
        MethodOption.Quantity("gas-factor", Measure.Number, "1 for air, 0.8 for propane.").Positive().Or("1");

    private static readonly MethodOption _atmosphere =
        MethodOption.Quantity("atmosphere", Dimension.Pressure, "The room's pressure.").Positive().Or("101325 Pa");

    protected override Axis Output { get; } = new("flow", "L/min");

    protected override string Title => "Rotameter correction";

    protected override (Func<int, double, double[], double>, Uncertain[]) Prepare(Request request, DataTable? table) => (
        (_, reading, x) => Rotameter.Corrected(reading, x[0], x[1], x[2]),
        [request.Uncertain(_pressure), request.Uncertain(_gasFactor), request.Uncertain(_atmosphere)]);
}
