using static System.FormattableString;

namespace RigController.Analysis.Sensors;

/// <summary>ITS-90 thermocouples, in volts and kelvin. Nothing allocates after the first call, unless it throws.</summary>
internal static class Thermocouple
{
    private const double MillivoltsPerVolt = 1000;

    private static readonly ReferenceFunction[] Functions =
        [.. Enum.GetValues<ThermocoupleType>().Select(type => new ReferenceFunction(type))];

    /// <summary>The temperatures that a type can read. Type B starts at 42.2 °C, below which its voltage is ambiguous.</summary>
    public static (double Lowest, double Highest) Range(ThermocoupleType type) =>
        (Functions[(int)type].LowestReading + Celsius.Zero, Functions[(int)type].Highest + Celsius.Zero);

    /// <summary>The voltage against a reference junction at 0 °C.</summary>
    public static double Emf(ThermocoupleType type, double kelvin) => Millivolts(type, kelvin) / MillivoltsPerVolt;

    /// <summary>False, with NaN, where the temperature is outside the type's range.</summary>
    public static bool TryEmf(ThermocoupleType type, double kelvin, out double volts)
    {
        var covered = Functions[(int)type].Covers(kelvin - Celsius.Zero);
        volts = covered ? Emf(type, kelvin) : double.NaN;
        return covered;
    }

    public static double Temperature(ThermocoupleType type, double volts, double coldJunctionKelvin)
    {
        if (TryTemperature(type, volts + Emf(type, coldJunctionKelvin), Celsius.Zero, out var kelvin))
        {
            return kelvin;
        }

        var function = Functions[(int)type];
        throw new AnalysisException(
            Invariant($"{volts * MillivoltsPerVolt:G6} mV with the cold junction at {coldJunctionKelvin - Celsius.Zero:G6} °C ")
            + Invariant($"is outside the range of type {type}, {function.LowestReading} to {function.Highest} °C."));
    }

    /// <summary>False, with NaN, where either junction is outside the type's range.</summary>
    public static bool TryTemperature(ThermocoupleType type, double volts, double coldJunctionKelvin, out double kelvin)
    {
        TryEmf(type, coldJunctionKelvin, out var coldJunction);
        var found = Functions[(int)type].TryInvert((volts + coldJunction) * MillivoltsPerVolt, out var celsius);
        kelvin = celsius + Celsius.Zero;
        return found;
    }

    private static double Millivolts(ThermocoupleType type, double kelvin)
    {
        var function = Functions[(int)type];
        var celsius = kelvin - Celsius.Zero;
        return function.Covers(celsius)
            ? function.Evaluate(celsius).Emf
            : throw new AnalysisException(
                Invariant($"{celsius:G6} °C is outside the range of type {type}, {function.Lowest} to {function.Highest} °C."));
    }
}
