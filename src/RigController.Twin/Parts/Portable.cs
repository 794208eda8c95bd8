namespace RigController.Twin.Parts;

/// <summary>
/// Functions made of + - * / alone. The C library's exp and sin may differ in their last bit between processors,
/// and one seed has to give one result on all of them.
/// </summary>
internal static class Portable
{
    /// <summary>(1 - e^-x) / x to second order. It never overshoots, however large x is.</summary>
    public static double MeanDecay(double x) => (1 + (x / 2)) / (1 + x + (x * x / 2));

    /// <summary>A first-order lag's value after one step towards its target.</summary>
    public static double Relax(double value, double target, double dt, double timeConstant)
    {
        if (!(timeConstant > 0))
        {
            return target;
        }

        var x = dt / timeConstant;
        var next = value + ((target - value) * x * MeanDecay(x));

        // Left alone, a decay to zero ends in subnormal numbers, which are slow and never equal zero.
        return Math.Abs(next - target) < 1e-15 ? target : next;
    }

    /// <summary>sin(2π × turns), within 1e-9.</summary>
    public static double SineOfTurns(double turns)
    {
        var near = turns - Math.Round(turns);
        var x = 2 * Math.PI * (Math.Abs(near) > 0.25 ? Math.CopySign(0.5, near) - near : near);
        var s = x * x;
        var tail = (-1.0 / 5040) + (s * ((1.0 / 362880) + (s * ((-1.0 / 39916800) + (s * (1.0 / 6227020800))))));
        return x * (1 + (s * ((-1.0 / 6) + (s * ((1.0 / 120) + (s * tail))))));
    }

    /// <summary>The coefficient that gives a black body's net radiation when multiplied by the difference of the two.</summary>
    public static double RadiationCoefficient(double a, double b) =>
        Analysis.Properties.Radiation.StefanBoltzmann * ((a * a) + (b * b)) * (a + b);
}
