namespace RigController.Analysis.Properties;

/// <summary>
/// Dry air at one atmosphere, in SI units. Viscosity and conductivity follow the U.S. Standard Atmosphere's forms.
/// </summary>
internal static class Air
{
    public const double GasConstant = 287.1;
    public const double StandardPressure = 101325;

    // Specific heat over the gas constant from 200 K in steps of 100 K, as tabulated by Beale (1975).
    private static readonly EvenTable HeatCapacity = new("air temperature in kelvin", 200, 100,
    [
        3.5062, 3.5059, 3.5333, 3.5882, 3.6626, 3.7455, 3.828, 3.906, 3.979, 4.046, 4.109, 4.171, 4.23, 4.289, 4.352,
        4.418, 4.487, 4.566, 4.662, 4.781, 4.947, 5.179, 5.484, 5.882, 6.4, 7.06, 7.87, 8.86, 9.96,
    ]);

    public static double Density(double kelvin) => StandardPressure / (GasConstant * Checked(kelvin));

    public static double SpecificHeat(double kelvin) => 287.041 * HeatCapacity.At(kelvin);

    public static double Viscosity(double kelvin) => 1.458e-6 * Math.Pow(Checked(kelvin), 1.5) / (kelvin + 110.4);

    public static double Conductivity(double kelvin) =>
        2.648e-3 * Math.Sqrt(Checked(kelvin)) / (1 + (245.4 * Math.Pow(10, -12 / kelvin) / kelvin));

    public static double Prandtl(double kelvin) => SpecificHeat(kelvin) * Viscosity(kelvin) / Conductivity(kelvin);

    public static double SoundSpeed(double kelvin) => Math.Sqrt(1.4 * GasConstant * Checked(kelvin));

    private static double Checked(double kelvin) => Require.Within(kelvin, 200, 3000, "air temperature in kelvin");
}
