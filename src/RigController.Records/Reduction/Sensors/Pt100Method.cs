using RigController.Analysis.Sensors;
using RigController.Analysis.Uncertainty;
using RigController.Model.Units;
using RigController.Records.DataFiles;
using RigController.Records.Plots;

namespace RigController.Records.Reduction.Sensors;

internal sealed class Pt100Method() : ConversionMethod(
    "pt100",
    "Temperatures from a platinum thermometer's resistances, by IEC 60751.",
    Dimension.Resistance,
    "resistance",
    _nominal,
    _leads)
{
    private static readonly MethodOption _nominal =
        MethodOption.Quantity("nominal", Dimension.Resistance, "The resistance at 0 degC.").Positive().Or("100 ohm");

    private static readonly MethodOption _leads =
        MethodOption.Quantity("leads", Dimension.Resistance, "The resistance of both leads of a two-wire sensor.").Or("0 ohm");

    protected override Axis Output { get; } = new("temperature", "degC");

    protected override string Title => "Platinum thermometer";

    protected override (Func<int, double, double[], double>, Uncertain[]) Prepare(Request request, DataTable? table) => (
        (_, ohms, sensor) => Pt100.Temperature(ohms - sensor[1], sensor[0]),
        [request.Uncertain(_nominal), request.Uncertain(_leads)]);
}
