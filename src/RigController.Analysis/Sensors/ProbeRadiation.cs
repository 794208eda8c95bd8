using RigController.Analysis.Properties;

namespace RigController.Analysis.Sensors;

/// <summary>The temperature of a hot gas, from a thermocouple that reads low because it radiates to cooler walls.</summary>
internal static class ProbeRadiation
{
    private const double SecondsPerHour = 3600;

    /// <summary>Any bead or wire (Shaddix, 1998). Conduction along the stem is neglected.</summary>
    public static double Bead(
        double reading, double surroundings, double emissivity, double diameter, double gasConductivity, double nusselt)
    {
        Require.Positive(reading, "reading in kelvin");
        Require.NotNegative(surroundings, "temperature of the surroundings in kelvin");
        var convection = Require.Positive(nusselt, "Nusselt number") * Require.Positive(gasConductivity, "gas conductivity")
            / Require.Positive(diameter, "bead diameter");
        return reading + (Radiation.NetFlux(Require.Within(emissivity, 0, 1, "emissivity"), reading, surroundings) / convection);
    }

    /// <summary>Beale's (1975) sheathed type K probe in a 26.6 mm tube that carries so many kg/s of air.</summary>
    public static double Sheathed(double reading, double wall, double airFlow)
    {
        var reynolds = 0.0016 * Require.Positive(airFlow, "air flow") * SecondsPerHour / Air.Viscosity(reading);
        return Corrected(reading, wall, 4.69e-8, 384 * Air.Conductivity(reading) * Math.Pow(reynolds, 0.47));
    }

    /// <summary>Beale's (1975) bare 0.8 mm type S bead in the same tube.</summary>
    public static double BareBead(double reading, double wall, double airFlow)
    {
        var reynolds = Require.Positive(airFlow, "air flow") * SecondsPerHour / (2497 * Air.Viscosity(reading));
        return Corrected(reading, wall, 1.08e-8, 462 * Air.Conductivity(reading) * Math.Pow(reynolds, 0.6));
    }

    private static double Corrected(double reading, double wall, double emittance, double convection) =>
        reading + (emittance * (Math.Pow(reading, 4) - Math.Pow(Require.Positive(wall, "wall temperature"), 4)) / convection);
}
