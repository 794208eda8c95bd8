namespace RigController.Analysis.Flux;

/// <summary>Heat flux into a semi-infinite wall from a whole record of its surface temperature, evenly sampled or not.</summary>
internal static class SurfaceFlux
{
    public static double Effusivity(double conductivity, double density, double specificHeat) => Math.Sqrt(
        Require.Positive(conductivity, "conductivity")
        * Require.Positive(density, "density")
        * Require.Positive(specificHeat, "specific heat"));

    /// <summary>
    /// How long a wall counts as semi-infinite: until a Fourier number of 0.25. Under a steady flux, an insulated back
    /// face has by then put the computed flux out by about 1 %.
    /// </summary>
    public static double SemiInfiniteTime(double thickness, double diffusivity) =>
        0.25 * Math.Pow(Require.Positive(thickness, "thickness"), 2) / Require.Positive(diffusivity, "diffusivity");

    /// <summary>One flux for each sample, positive into the surface, in work proportional to the number of samples.</summary>
    public static double[] Compute(ReadOnlySpan<double> times, ReadOnlySpan<double> temperatures, double effusivity)
    {
        Require.Positive(effusivity, "effusivity");
        Require.Series(times, temperatures, 2, "time", "temperature");
        var flux = new double[times.Length];
        if (Sampling.IsEven(times, tolerance: 1e-6))
        {
            new StreamingFlux(effusivity, Sampling.MeanPeriod(times)).Push(temperatures, flux);
            return flux;
        }

        var shortest = Sampling.ShortestPeriod(times);
        var terms = HalfOrderKernel.Terms(HalfOrderKernel.TermsFor((times[^1] - times[0]) / shortest));
        var history = new double[terms.Length];
        var scale = effusivity / Math.Sqrt(Math.PI * shortest);
        for (var i = 1; i < times.Length; i++)
        {
            var step = (times[i] - times[i - 1]) / shortest;
            var rise = temperatures[i] - temperatures[i - 1];
            var sum = 2 * rise / Math.Sqrt(step);
            for (var k = 0; k < terms.Length; k++)
            {
                var exponent = terms[k].Rate * step;
                var mean = HalfOrderKernel.MeanDecay(exponent);
                var decayed = Math.Abs(history[k]) < 1e-150 ? 0 : history[k] * (1 - (exponent * mean));
                sum += terms[k].Weight * decayed;
                history[k] = decayed + (rise * mean);
            }

            flux[i] = scale * sum;
        }

        return flux;
    }
}
