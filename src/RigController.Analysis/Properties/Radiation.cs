namespace RigController.Analysis.Properties;

internal static class Radiation
{
    public const double StefanBoltzmann = 5.670374419e-8;

    /// <summary>The net flux from a grey surface to large surroundings, with both temperatures in kelvin.</summary>
    public static double NetFlux(double emissivity, double surface, double surroundings) =>
        emissivity * StefanBoltzmann * (Math.Pow(surface, 4) - Math.Pow(surroundings, 4));
}
