namespace RigController.Analysis.Traverses;

/// <summary>Dimensionless heat transfer under a round jet.</summary>
internal static class RoundJet
{
    public static double Nusselt(double coefficient, double diameter, double conductivity) =>
        coefficient * Require.Positive(diameter, "diameter") / Require.Positive(conductivity, "gas conductivity");

    /// <summary>
    /// Martin's (1977) mean Nusselt number over a disc under a steady, unconfined jet, with its two factors.
    /// Outside names each input beyond the correlation's range; show those to the user with the result.
    /// </summary>
    public static (double Nusselt, double F, double G, List<string> Outside) Martin(
        double reynolds, double prandtl, double diameter, double gap, double radius)
    {
        Require.Positive(diameter, "diameter");
        var (spread, height) = (Require.Positive(radius, "radius") / diameter, Require.Positive(gap, "gap") / diameter);
        Require.That(spread > 1.1, $"Martin's correlation has no value at r/D = {spread:G3}; it holds from 2.5 to 7.5.");
        var f = 2 * Math.Sqrt(Require.Positive(reynolds, "Reynolds number") * (1 + (0.005 * Math.Pow(reynolds, 0.55))));
        var g = (1 - (1.1 / spread)) / (spread + (0.1 * (height - 6)));
        (string Name, double Value, double Low, double High)[] ranges =
            [("Re", reynolds, 2000, 400_000), ("r/D", spread, 2.5, 7.5), ("H/D", height, 2, 12)];
        var outside = ranges.Where(range => range.Value < range.Low - 1e-9 || range.Value > range.High + 1e-9)
            .Select(range => FormattableString.Invariant(
                $"{range.Name} = {range.Value:G4} is outside the range of Martin's correlation, {range.Low} to {range.High}."));
        return (Math.Pow(Require.Positive(prandtl, "Prandtl number"), 0.42) * g * f, f, g, [.. outside]);
    }
}
