using RigController.Analysis.Properties;

namespace RigController.Analysis.Exchanger;

/// <summary>A gas-to-water counterflow exchanger as a whole. Combustion gas is treated as air.</summary>
internal static class Counterflow
{
    /// <summary>The gas's specific heat averaged along the tube, by Simpson's rule on seven even positions.</summary>
    public static double MeanGasSpecificHeat(double[] positions, double[] temperatures)
    {
        Require.Series(positions, temperatures, 2, "position", "gas temperature");
        int[] weights = [1, 4, 2, 4, 2, 4, 1];
        double At(int i) => Interpolation.At(positions, temperatures, double.Lerp(positions[0], positions[^1], i / 6.0));
        return weights.Select((weight, i) => weight * Air.SpecificHeat(At(i))).Sum() / 18;
    }

    /// <summary>The gas flow, in kg/s, that gives up the duty: the only measure of it where a flame draws its own air.</summary>
    public static double GasFlow(double duty, double specificHeat, double gasInlet, double gasOutlet) =>
        Require.Positive(duty, "heat taken up by the water")
        / (specificHeat * Require.Positive(gasInlet - gasOutlet, "fall in the gas's temperature"));

    public static double LogMeanDifference(double gasInlet, double gasOutlet, double waterInlet, double waterOutlet)
    {
        var hot = Require.Positive(gasInlet - waterOutlet, "entering gas's excess over the leaving water");
        var cold = Require.Positive(gasOutlet - waterInlet, "leaving gas's excess over the entering water");
        return Math.Abs(hot - cold) < 1e-6 * hot ? (hot + cold) / 2 : (hot - cold) / Math.Log(hot / cold);
    }

    public static double OverallCoefficient(double duty, double area, double logMeanDifference) =>
        duty / (Require.Positive(area, "area") * logMeanDifference);
}
