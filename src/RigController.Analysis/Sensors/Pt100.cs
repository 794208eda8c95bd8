using static System.FormattableString;

namespace RigController.Analysis.Sensors;

/// <summary>
/// Platinum resistance thermometers by the Callendar-Van Dusen equation of IEC 60751, from -200 to 850 °C, in ohms and kelvin.
/// A nominal resistance of 1000 ohms makes it a Pt1000.
/// </summary>
internal static class Pt100
{
    private const double A = 3.9083e-3;
    private const double B = -5.775e-7;
    private const double C = -4.183e-12;

    // The standard's range, and the rounding of its table.
    private const double Lowest = -200.02;
    private const double Highest = 850.02;

    public static double Resistance(double kelvin, double nominalOhms = 100) => kelvin - Celsius.Zero is >= Lowest and <= Highest
        ? nominalOhms * Ratio(kelvin - Celsius.Zero)
        : throw new AnalysisException(
            Invariant($"{kelvin - Celsius.Zero:G6} °C is outside the range of a platinum thermometer, -200 to 850 °C."));

    public static double Temperature(double ohms, double nominalOhms = 100) => TryTemperature(ohms, out var kelvin, nominalOhms)
        ? kelvin
        : throw new AnalysisException(Invariant($"{ohms:G6} ohm is outside the range of a Pt{nominalOhms}, -200 to 850 °C."));

    /// <summary>False, with NaN, where the resistance is outside the standard's range.</summary>
    public static bool TryTemperature(double ohms, out double kelvin, double nominalOhms = 100)
    {
        var ratio = ohms / nominalOhms;
        if (!(ratio >= Ratio(Lowest) && ratio <= Ratio(Highest)))
        {
            kelvin = double.NaN;
            return false;
        }

        // The quadratic is exact from 0 °C up, and starts Newton's method below.
        var t = 2 * (ratio - 1) / (A + Math.Sqrt((A * A) + (4 * B * (ratio - 1))));
        for (var iteration = 0; t < 0 && iteration < 3; iteration++)
        {
            t -= (Ratio(t) - ratio) / (A + (2 * B * t) + (C * t * t * ((4 * t) - 300)));
        }

        kelvin = t + Celsius.Zero;
        return true;
    }

    private static double Ratio(double t) => 1 + (A * t) + (B * t * t) + (t < 0 ? C * (t - 100) * t * t * t : 0);
}
