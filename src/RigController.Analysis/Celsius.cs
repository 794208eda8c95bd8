namespace RigController.Analysis;

/// <summary>For published formulae that are written in degrees Celsius.</summary>
internal static class Celsius
{
    public const double Zero = 273.15;
}
