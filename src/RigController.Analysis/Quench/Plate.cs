using RigController.Analysis.Properties;

namespace RigController.Analysis.Quench;

/// <summary>A plate that is sprayed on one face and measured on the other.</summary>
internal sealed record Plate(double Thickness, double Density, PropertyCurve SpecificHeat, PropertyCurve Conductivity)
{
    /// <summary>Above this Biot number a plate is too thick to have one temperature.</summary>
    public const double ThinLimit = 0.1;

    public double MassPerArea { get; } = Require.Positive(Thickness, "thickness") * Require.Positive(Density, "density");

    public double HeatCapacityPerArea(double kelvin) => MassPerArea * SpecificHeat.At(kelvin);

    /// <summary>Thickness squared over diffusivity.</summary>
    public double DiffusionTime(double kelvin) => HeatCapacityPerArea(kelvin) * Thickness / Conductivity.At(kelvin);

    public double Biot(double coefficient, double kelvin) => coefficient * Thickness / Conductivity.At(kelvin);
}
