namespace RigController.Analysis.Flux;

/// <summary>An insulated slug with one face exposed.</summary>
internal sealed record SlugCalorimeter(double Mass, double SpecificHeat, double Area)
{
    /// <summary>The mean flux over an exposure, from the rise once the slug has evened out.</summary>
    public double Flux(double rise, double exposure) =>
        Require.Positive(Mass, "mass") * Require.Positive(SpecificHeat, "specific heat") * rise
        / (Require.Positive(exposure, "exposure time") * Require.Positive(Area, "area"));
}
