using RigController.Analysis.Sensors;
using RigController.Analysis.Uncertainty;
using RigController.Model.Units;
using RigController.Records.DataFiles;
using RigController.Records.Plots;

namespace RigController.Records.Reduction.Sensors;

internal sealed class RadiationMethod() : ConversionMethod(
    "radiation",
    "A hot gas's temperature, from a thermocouple that radiates to cooler walls.",
    Measure.Temperature,
    "thermocouple temperature",
    _probe, _wall, _emissivity, _diameter, _conductivity, _nusselt, _airFlow)
{
    private static readonly MethodOption _probe = MethodOption
        .Choice(
            "probe",
            "Any bead (Shaddix, 1998), or one of Beale's (1975) two probes in a 26.6 mm tube.",
            "bead",
            "beale-sheathed",
            "beale-bare")
        .Or("bead");

    private static readonly MethodOption _wall =
        MethodOption.Quantity("wall", Measure.Temperature, "The surroundings' temperature.").Required();

    private static readonly MethodOption _emissivity =
        MethodOption.Quantity("emissivity", Measure.Number, "The bead's emissivity.");

    private static readonly MethodOption _diameter =
        MethodOption.Quantity("diameter", Dimension.Length, "The bead's diameter.").Positive();

    private static readonly MethodOption _conductivity =
        MethodOption.Quantity("gas-conductivity", Dimension.Conductivity, "The gas's conductivity at the bead.").Positive();

    private static readonly MethodOption _nusselt =
        MethodOption.Quantity("nusselt", Measure.Number, "The bead's Nusselt number; 2 in still gas.").Positive();

    private static readonly MethodOption _airFlow =
        MethodOption.Quantity("air-flow", Dimension.MassFlow, "The flow past Beale's probes.").Positive();

    protected override Axis Output { get; } = new("gas_temperature", "degC");

    protected override string Title => "Radiation correction";

    protected override (Func<int, double, double[], double>, Uncertain[]) Prepare(Request request, DataTable? table) =>
        request.Text(_probe) switch
        {
            "bead" => (
                (_, reading, x) => ProbeRadiation.Bead(reading, x[0], x[1], x[2], x[3], x[4]),
                [.. new[] { _wall, _emissivity, _diameter, _conductivity, _nusselt }.Select(request.Uncertain)]),
            "beale-sheathed" => (
                (_, reading, x) => ProbeRadiation.Sheathed(reading, x[0], x[1]),
                [request.Uncertain(_wall), request.Uncertain(_airFlow)]),
            _ => (
                (_, reading, x) => ProbeRadiation.BareBead(reading, x[0], x[1]),
                [request.Uncertain(_wall), request.Uncertain(_airFlow)]),
        };
}
