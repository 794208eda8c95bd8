namespace RigController.Analysis.Tests.Flux;

/// <summary>The Cook-Felderman sum, term by term: the reference for every fast form.</summary>
internal static class ExactFlux
{
    public static readonly double Steel = Math.Sqrt(55.0 * 7920 * 456);

    public static double At(int sample, double[] times, double[] temperatures, double effusivity)
    {
        var sum = 0.0;
        for (var i = 1; i <= sample; i++)
        {
            sum += (temperatures[i] - temperatures[i - 1])
                / (Math.Sqrt(times[sample] - times[i - 1]) + Math.Sqrt(times[sample] - times[i]));
        }

        return 2 * effusivity / Math.Sqrt(Math.PI) * sum;
    }

    /// <summary>The surface of a semi-infinite wall under a constant flux.</summary>
    public static double StepResponse(double flux, double time) => 300 + (2 * flux * Math.Sqrt(time / Math.PI) / Steel);
}
