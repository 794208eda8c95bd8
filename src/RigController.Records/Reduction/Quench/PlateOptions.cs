using RigController.Analysis.Properties;
using RigController.Analysis.Quench;
using RigController.Analysis.Uncertainty;
using RigController.Model.Diagnostics;
using RigController.Model.Units;

namespace RigController.Records.Reduction.Quench;

/// <summary>The options that describe a quenched plate. A property given on its own overrides the material's.</summary>
internal static class PlateOptions
{
    public static readonly MethodOption Water =
        MethodOption.Quantity("water", Measure.Temperature, "The spray's temperature, which h and the boiling curve refer to.");

    private static readonly MethodOption _thickness =
        MethodOption.Quantity("thickness", Dimension.Length, "The plate's thickness.").Positive().Required();

    private static readonly MethodOption _density =
        MethodOption.Quantity("density", Dimension.Density, "Its density.").Positive();

    private static readonly MethodOption _specificHeat =
        MethodOption.Quantity("specific-heat", Dimension.SpecificHeat, "Its specific heat.").Positive();

    private static readonly MethodOption _conductivity =
        MethodOption.Quantity("conductivity", Dimension.Conductivity, "Its conductivity.").Positive();

    private static readonly MethodOption _material = MethodOption.Choice(
        "material", "Built-in properties that follow the temperature, in place of those three.", "ss304", "ss304-published");

    private static readonly MethodOption _temperatures = MethodOption.Quantities(
        "property-temperatures", Measure.Temperature, "For a table of your own: its temperatures, rising.");

    private static readonly MethodOption _specificHeats =
        MethodOption.Quantities("specific-heats", Dimension.SpecificHeat, "The specific heat at each of those.").Positive();

    private static readonly MethodOption _conductivities =
        MethodOption.Quantities("conductivities", Dimension.Conductivity, "The conductivity at each of those.").Positive();

    public static MethodOption[] All =>
        [_thickness, _density, _specificHeat, _conductivity, _material, _temperatures, _specificHeats, _conductivities];

    /// <summary>A method that can do without the conductivity gets a plate that conducts perfectly when none is given.</summary>
    public static Plate Read(Request request, bool needsConductivity)
    {
        var material = request.OptionalText(_material);
        var specificHeat = material switch
        {
            null => null,
            "ss304" => Stainless304.SpecificHeat,
            _ => Stainless304.SpecificHeatAsPublished(
                request.OptionalNumber(Water) ?? throw OptionValues.Refusal(_material, $"{material} needs --water as well.")),
        };
        var conductivity = material is not null ? Stainless304.Conductivity
            : needsConductivity ? null
            : PropertyCurve.Constant("conductivity", 1e12);
        return new Plate(
            request.Number(_thickness),
            request.OptionalNumber(_density) ?? (material is null ? throw Missing(_density) : Stainless304.Density),
            Property(request, "specific heat", _specificHeat, _specificHeats) ?? specificHeat ?? throw Missing(_specificHeat),
            Property(request, "conductivity", _conductivity, _conductivities) ?? conductivity ?? throw Missing(_conductivity));
    }

    /// <summary>The share by which the stated margins leave the plate's heat capacity, and so every flux, uncertain.</summary>
    public static double RelativeMargin(Request request) => Uncertain.Combine(
    [
        .. new[] { _thickness, _density, _specificHeat }
            .Where(request.Has)
            .Select(option => request.Uncertain(option).Margin / request.Number(option)),
    ]);

    /// <summary>Says so where a user's table does not span the record.</summary>
    public static void WarnOfRange(Request request, Result result, double[] kelvin)
    {
        if (request.Has(_temperatures) && request.Numbers(_temperatures) is [var low, .., var high]
            && (kelvin.Min() < low - 1 || kelvin.Max() > high + 1))
        {
            result.Warn(
                $"The properties are given from {Numbers.Format(low)} to {Numbers.Format(high)} K, but the plate goes from "
                + $"{Numbers.Format(kelvin.Min(), 4)} to {Numbers.Format(kelvin.Max(), 4)} K. Their end slopes are continued.");
        }
    }

    private static PropertyCurve? Property(Request request, string name, MethodOption constant, MethodOption table) =>
        (request.Has(constant), request.Has(table)) switch
        {
            (true, true) => throw new BadInputException($"Give --{constant.Name} or --{table.Name}, not both."),
            (true, _) => PropertyCurve.Constant(name, request.Number(constant)),
            (_, true) => new PropertyCurve(name, request.Numbers(_temperatures), request.Numbers(table)),
            _ => null,
        };

    private static BadInputException Missing(MethodOption option) => new($"--{option.Name} is needed, or --material.");
}
