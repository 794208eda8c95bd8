namespace RigController.Analysis.Flux;

/// <summary>
/// 1/sqrt(t) as a sum of exponentials, which is what lets a surface's whole history live in a fixed number of values.
/// It is the trapezoid rule in ln(rate) on 1/sqrt(t) = integral of exp(-rate t) / sqrt(pi rate).
/// </summary>
internal static class HalfOrderKernel
{
    // The rule's relative error is about 3 exp(-pi^2 / Spacing): 2e-7.
    private const double Spacing = 0.6;

    // Faster terms have decayed below that error by the shortest lag.
    private const double FastestRate = 11;

    /// <summary>How many terms cover lags from 1 to <paramref name="longestLag"/>.</summary>
    public static int TermsFor(double longestLag) => (int)Math.Ceiling(Math.Log(FastestRate * longestLag / 0.01) / Spacing) + 1;

    /// <summary>Terms for lags of 1 and more, fastest first.</summary>
    public static (double Rate, double Weight)[] Terms(int count)
    {
        var terms = new (double Rate, double Weight)[count];
        for (var k = 0; k < count; k++)
        {
            var rate = FastestRate * Math.Exp(-Spacing * k);
            terms[k] = (rate, Spacing * Math.Sqrt(rate / Math.PI));
        }

        // The last term stands for all the slower ones, whose weight and mean rate are geometric series.
        var weightSum = 1 / (1 - Math.Exp(-Spacing / 2));
        var rateSum = 1 / (1 - Math.Exp(-1.5 * Spacing));
        terms[^1] = (terms[^1].Rate * rateSum / weightSum, terms[^1].Weight * weightSum);
        return terms;
    }

    /// <summary>The mean of exp(-x) from 0 to <paramref name="x"/>, without cancellation at small x.</summary>
    public static double MeanDecay(double x) => x < 1e-3 ? 1 - (x / 2 * (1 - (x / 3 * (1 - (x / 4))))) : (1 - Math.Exp(-x)) / x;
}
