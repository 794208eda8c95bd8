namespace RigController.Analysis.Properties;

/// <summary>Liquid water from 0 to 110 °C, in SI units.</summary>
internal static class Water
{
    private const string Argument = "water temperature in °C";

    // From 10 °C up, as tabulated by Beale (1975).
    private static readonly EvenTable HeatCapacity =
        new(Argument, 0, 10, [4218, 4194, 4182, 4179, 4179, 4181, 4185, 4191, 4198, 4207, 4218, 4230]);

    public static double SpecificHeat(double kelvin) => HeatCapacity.At(kelvin - Celsius.Zero);

    public static double Viscosity(double kelvin) => 2.414e-5 * Math.Pow(10, 247.8 / (Checked(kelvin) - 140));

    /// <summary>A parabola through 0.598, 0.651 and 0.677 W/(m K) at 20, 60 and 100 °C.</summary>
    public static double Conductivity(double kelvin)
    {
        var offset = (Checked(kelvin) - Celsius.Zero - 60) / 40;
        return 0.651 + (0.0395 * offset) - (0.0135 * offset * offset);
    }

    public static double Prandtl(double kelvin) => SpecificHeat(kelvin) * Viscosity(kelvin) / Conductivity(kelvin);

    /// <summary>The heat that a stream of so many kg/s takes up between two temperatures.</summary>
    public static double HeatRate(double massFlow, double inlet, double outlet) =>
        Require.NotNegative(massFlow, "water flow") * SpecificHeat((Checked(inlet) + Checked(outlet)) / 2) * (outlet - inlet);

    private static double Checked(double kelvin) => Require.Within(kelvin - Celsius.Zero, 0, 110, Argument) + Celsius.Zero;
}
