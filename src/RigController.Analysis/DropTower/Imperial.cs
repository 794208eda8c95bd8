namespace RigController.Analysis.DropTower;

/// <summary>The units in which Parang (1986) gives its property fits, in SI.</summary>
internal static class Imperial
{
    public const double Foot = 0.3048;
    public const double Inch = Foot / 12;
    public const double PoundPerCubicFoot = 16.018463;
    public const double BtuPerPoundDegree = 4186.8;
    public const double BtuPerHourFootDegree = 1.730735;

    public static double Fahrenheit(double kelvin) => (kelvin * 1.8) - 459.67;

    public static double Kelvin(double fahrenheit) => (fahrenheit + 459.67) / 1.8;

    /// <summary>For the fits, which end at 2500 °F.</summary>
    public static double FitArgument(double kelvin) => Fahrenheit(Require.Within(kelvin, 200, 1644, "temperature in kelvin"));
}
