namespace RigController.Analysis.Properties;

/// <summary>AISI 304 from 273 to 1670 K: straight lines fitted to the table in Cadell (2009).</summary>
internal static class Stainless304
{
    public const double Density = 7889;

    public static PropertyCurve Conductivity { get; } = PropertyCurve.Line("conductivity", 11.398, 0.013487, 0);

    public static PropertyCurve SpecificHeat { get; } = PropertyCurve.Line("specific heat", 439.88, 0.165, 0);

    /// <summary>The line that the thesis reduced its data with, which lies 9 to 11 % below its own table.</summary>
    public static PropertyCurve SpecificHeatAsPublished(double waterKelvin) =>
        PropertyCurve.Line("specific heat", 435, 0.165, waterKelvin);
}
