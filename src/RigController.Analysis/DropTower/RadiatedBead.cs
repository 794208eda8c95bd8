using MathNet.Numerics;
using RigController.Analysis.Properties;
using static RigController.Analysis.DropTower.Imperial;

namespace RigController.Analysis.DropTower;

/// <summary>
/// How far radiation from a hot foil in a vessel's lid could warm a thermocouple bead on the axis (Parang, 1986).
/// The bead loses nothing to the air, so this is an upper estimate. The defaults are the report's apparatus.
/// </summary>
internal sealed record RadiatedBead(double Height, double Distance)
{
    /// <summary>The report's time step.</summary>
    public const double Step = 0.05;

    private const double HeatCapacityPerVolume = 551 * PoundPerCubicFoot * 0.1 * BtuPerPoundDegree;
    private const double WallReflectivity = 0.8;

    private static readonly double[] FoilEmissivityFit =
        [0.21, -1.528234e-4, 4.788375e-7, -1.640302e-10, -1.811926e-13, 1.057093e-16, 1.29247e-26];

    public double VesselRadius { get; init; } = 6 * Inch;

    public double FoilArea { get; init; } = 66 * Inch * Inch;

    public double Diameter { get; init; } = 0.01 * Inch;

    /// <summary>The report's text says 1; its program, and its printed results, use this.</summary>
    public double Absorptivity { get; init; } = 0.47;

    /// <summary>The share of the foil's emissive power that falls on the bead, directly and off the side wall.</summary>
    public double ViewFactor
    {
        get
        {
            Require.Within(Distance, 0, Require.Positive(Height, "height"), "distance from the heater in metres");
            var (top, radius) = (Disc(Distance), Require.Positive(VesselRadius, "vessel's radius"));
            var shape = 2 + Math.Pow(Height / radius, 2);
            var lidToSide = 1 - ((shape - Math.Sqrt((shape * shape) - 4)) / 2);
            return Require.Positive(FoilArea, "foil's area") * ((top / (Math.PI * radius * radius))
                + (WallReflectivity * lidToSide * (1 - top - Disc(Height - Distance)) / (Math.Tau * radius * Height)));
        }
    }

    /// <summary>The bead's rise over one step.</summary>
    public double Rise(double foil, double bead)
    {
        var emissivity = Math.Min(0.6, Polynomial.Evaluate(FitArgument(foil), FoilEmissivityFit));
        var absorbed = Require.Within(Absorptivity, 0, 1, "absorptivity") * Radiation.StefanBoltzmann
            * ((ViewFactor * emissivity * Math.Pow(foil, 4)) - Math.Pow(bead, 4));
        return Math.Max(absorbed, 0) * Step * 6 / (HeatCapacityPerVolume * Require.Positive(Diameter, "bead's diameter"));
    }

    /// <summary>The bead at 0, Step, 2 Step and so on. As in the report, the foil is averaged with its own last value.</summary>
    public double[] History(Func<double, double> foil, double initial, double duration)
    {
        var history = new double[(int)Math.Ceiling((duration / Step) - 1e-9) + 1];
        var (mean, bead) = (initial, initial);
        for (var i = 0; i < history.Length; i++)
        {
            mean = (mean + foil(i * Step)) / 2;
            history[i] = bead += Rise(mean, bead);
        }

        return history;
    }

    private double Disc(double distance) => (1 - (distance / double.Hypot(distance, VesselRadius))) / 2;
}
