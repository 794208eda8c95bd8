using RigController.Analysis.Properties;

namespace RigController.Analysis.Sensors;

internal static class Rotameter
{
    /// <summary>
    /// The flow through a gauge that was calibrated for air at atmospheric pressure and is read at a higher one.
    /// The gas factor is 1 for air and 0.80 for propane (Psimas, 2010).
    /// </summary>
    public static double Corrected(
        double reading, double gaugePressure, double gasFactor = 1, double atmosphere = Air.StandardPressure) =>
        reading * Require.Positive(gasFactor, "gas factor") * Math.Sqrt(
            Require.Positive(gaugePressure + atmosphere, "absolute pressure")
            / Require.Positive(atmosphere, "atmospheric pressure"));
}
