using RigController.Analysis.Sensors;
using RigController.Analysis.Uncertainty;
using RigController.Model.Diagnostics;
using RigController.Model.Units;
using RigController.Records.DataFiles;
using RigController.Records.Plots;

namespace RigController.Records.Reduction.Sensors;

internal sealed class ThermocoupleMethod() : ConversionMethod(
    "thermocouple",
    "Temperatures from a thermocouple's voltages, by ITS-90.",
    Dimension.Voltage,
    "thermocouple voltage",
    _type,
    _junction,
    _junctions)
{
    private static readonly MethodOption _type =
        MethodOption.Choice("type", "The thermocouple's type.", Enum.GetNames<ThermocoupleType>()).Required();

    private static readonly MethodOption _junction =
        MethodOption.Quantity("cold-junction", Measure.Temperature, "The cold junction's temperature.");

    private static readonly MethodOption _junctions =
        MethodOption.Column("cold-junction-column", "The cold junction's temperature, if it was logged.");

    protected override Axis Output { get; } = new("temperature", "degC");

    protected override string Title => "Thermocouple";

    public override IReadOnlyList<MethodOption> NeedsOneOf(Measure? column) => [_junction, _junctions];

    protected override (Func<int, double, double[], double>, Uncertain[]) Prepare(Request request, DataTable? table)
    {
        var type = Enum.Parse<ThermocoupleType>(request.Text(_type));
        if (request.Has(_junction) == (table is not null && request.Has(_junctions)))
        {
            throw new BadInputException(
                "Give either --cold-junction, such as --cold-junction 0degC for an ice bath, or --cold-junction-column.");
        }

        if (request.Has(_junction))
        {
            return ((_, volts, junction) => Thermocouple.Temperature(type, volts, junction[0]), [request.Uncertain(_junction)]);
        }

        var logged = request.Beside(table!, _junctions, Measure.Temperature);
        return (
            (row, volts, error) => Thermocouple.Temperature(type, volts, logged.Values[row] + error[0]),
            [new Uncertain(0, logged.Accuracy)]);
    }
}
