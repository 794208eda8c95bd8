namespace RigController.Analysis.Quench;

/// <summary>
/// Conduction through a slab with an insulated back, as a state that advances exactly under a flux that is linear over a step.
/// Time is the Fourier number and the flux is the gradient qL/k. The state is the mean temperature, the share of each cosine
/// mode in the back face's temperature, the flux, and the flux's slope.
/// </summary>
internal static class SlabModel
{
    /// <summary>The first entries of the state, whose sum is the back face's temperature.</summary>
    public const int Thermal = ExactModes + 2;

    public const int FluxEntry = Thermal;
    public const int SlopeEntry = Thermal + 1;
    public const int Size = Thermal + 2;

    /// <summary>The numbers that describe one step: each thermal entry's decay, and its gains from flux and slope.</summary>
    public const int StepSize = 3 * Thermal;

    private const int ExactModes = 5;
    private const int SurfaceModes = 40;

    private static readonly (double Rate, double Gain)[] Modes = BackFaceModes();

    /// <summary>The state's modes after a long time under unit flux.</summary>
    public static double[] SettledProfile { get; } = [0, .. Modes.Skip(1).Select(mode => mode.Gain / mode.Rate), 0, 0];

    public static void DescribeStep(double length, Span<double> step)
    {
        for (var i = 0; i < Thermal; i++)
        {
            var (decay, fromFlux, fromSlope) = Response(Modes[i].Rate, length);
            (step[i], step[Thermal + i], step[(2 * Thermal) + i]) = (decay, Modes[i].Gain * fromFlux, Modes[i].Gain * fromSlope);
        }
    }

    /// <summary>Advances the state whose entries lie <paramref name="stride"/> apart.</summary>
    public static void Advance(ReadOnlySpan<double> step, double length, Span<double> state, int stride = 1)
    {
        var (flux, slope) = (state[FluxEntry * stride], state[SlopeEntry * stride]);
        for (var i = 0; i < Thermal; i++)
        {
            state[i * stride] = (step[i] * state[i * stride]) + (step[Thermal + i] * flux) + (step[(2 * Thermal) + i] * slope);
        }

        state[FluxEntry * stride] = flux + (length * slope);
    }

    /// <summary>The transpose of <see cref="Advance"/>, which carries sensitivities back in time.</summary>
    public static void Retreat(ReadOnlySpan<double> step, double length, Span<double> state, int stride = 1)
    {
        var (flux, slope) = (state[FluxEntry * stride], state[SlopeEntry * stride] + (length * state[FluxEntry * stride]));
        for (var i = 0; i < Thermal; i++)
        {
            var entry = state[i * stride];
            (flux, slope) = (flux + (step[Thermal + i] * entry), slope + (step[(2 * Thermal) + i] * entry));
            state[i * stride] = step[i] * entry;
        }

        (state[FluxEntry * stride], state[SlopeEntry * stride]) = (flux, slope);
    }

    /// <summary>
    /// How far the sprayed face lies below the mean. Its modes all add up, so it needs more than the back face does.
    /// </summary>
    public static double[] SurfaceDrop(double[] lengths, double[] flux, double[] slope, double earlierFlux)
    {
        var rates = Enumerable.Range(1, SurfaceModes).Select(n => Math.Pow(n * Math.PI, 2)).ToArray();
        var modes = rates.Select(rate => 2 * earlierFlux / rate).ToArray();
        var remainder = (1.0 / 3) - rates.Sum(rate => 2 / rate);
        var drop = new double[flux.Length];
        drop[0] = earlierFlux / 3;
        for (var i = 0; i < flux.Length - 1; i++)
        {
            drop[i + 1] = remainder * (flux[i] + (slope[i] * lengths[i]));
            for (var n = 0; n < SurfaceModes; n++)
            {
                var (decay, fromFlux, fromSlope) = Response(rates[n], lengths[i]);
                drop[i + 1] += modes[n] = (decay * modes[n]) + (2 * ((fromFlux * flux[i]) + (fromSlope * slope[i])));
            }
        }

        return drop;
    }

    private static (double Decay, double FromFlux, double FromSlope) Response(double rate, double length)
    {
        var x = rate * length;
        var decay = x > 40 ? 0 : Math.Exp(-x);
        return x < 1e-4
            ? (decay, length * (1 - (x / 2)), length * length * (0.5 - (x / 6)))
            : (decay, (1 - decay) / rate, (x - 1 + decay) / (rate * rate));
    }

    // The last mode stands for all the faster ones: it has their steady share and their mean delay.
    private static (double Rate, double Gain)[] BackFaceModes()
    {
        var exact = Enumerable.Range(1, ExactModes).Select(n => (Rate: Math.Pow(n * Math.PI, 2), Gain: n % 2 == 1 ? 2.0 : -2.0));
        var share = (1.0 / 6) - exact.Sum(mode => mode.Gain / mode.Rate);
        var rate = share / ((7.0 / 360) - exact.Sum(mode => mode.Gain / (mode.Rate * mode.Rate)));
        return [(0, -1), .. exact, (rate, share * rate)];
    }
}
