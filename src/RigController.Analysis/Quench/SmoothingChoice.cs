namespace RigController.Analysis.Quench;

/// <summary>
/// Chooses a <see cref="SlabSmoother"/>'s variances from the record. The noise and the flux's general roughness go to their
/// most likely values. A stretch gets more roughness of its own only where the record demands it, as at the critical flux,
/// so that one sharp event does not make the whole result noisy.
/// </summary>
internal sealed class SmoothingChoice
{
    // How far, in rms standard deviations, a stretch must stand out of the noise to be let bend more.
    private const double Significance = 1.5;

    // The same for a single unknown, the profile that the plate starts with.
    private const double ProfileSignificance = 3.5;

    // Roughness that is not needed keeps this share of the general one, from which it can grow again.
    private const double Dormant = 1e-2;

    // The Fourier number over which the back face blurs a change of flux.
    private const double Blur = 0.25;

    private readonly SlabSmoother _smoother;
    private readonly double[] _noiseScales;
    private readonly double[] _ownBends;
    private readonly double _leastNoise;
    private readonly bool _noiseIsKnown;
    private readonly double _step;
    private readonly double _largestFlux;
    private readonly int _lastFelt;
    private double _roughness;

    /// <param name="smoother">With its steps set.</param>
    /// <param name="noiseScales">Each sample's noise, relative to that of one reading.</param>
    /// <param name="range">The span of the temperatures.</param>
    /// <param name="noise">A first value of the noise's deviation, the least it can be, and whether to keep to it.</param>
    public SmoothingChoice(
        SlabSmoother smoother, double[] noiseScales, double range, (double Start, double Least, bool Known) noise)
    {
        (_smoother, _noiseScales, _ownBends) = (smoother, noiseScales, new double[noiseScales.Length]);
        (Noise, _leastNoise, _noiseIsKnown) = (Math.Max(noise.Start, noise.Least), noise.Least, noise.Known);
        _step = smoother.Lengths.Sum() / (noiseScales.Length - 1);
        _largestFlux = 3 * range / Math.Max(_step, 0.3);
        _roughness = 1e-4 * SlopeVariance(_largestFlux) / Math.Max(_step, 0.1);
        smoother.EarlierFluxVariance = 1e-4 * _largestFlux * _largestFlux;

        // The back face has hardly felt the last moments, so noise there could pass for a huge event.
        _lastFelt = noiseScales.Length - 1;
        for (var tail = 0.0; _lastFelt > 0 && (tail < Blur || _lastFelt > noiseScales.Length - 3); _lastFelt--)
        {
            tail += smoother.Lengths[_lastFelt - 1];
        }

        Apply(_largestFlux);
    }

    public double Noise { get; private set; }

    /// <summary>Moves every variance towards the value that the smoother's last run favours.</summary>
    public void Update()
    {
        if (!_noiseIsKnown)
        {
            Noise = Math.Max(_leastNoise, Noise * Math.Sqrt(Growth(_smoother.Noise, i => Math.Pow(_noiseScales[i], 2))));
        }

        _roughness *= Growth(_smoother.Bends, i => i == 0 ? 0 : _smoother.Lengths[i - 1]);
        var (least, most) = (Dormant * _roughness * _step, SlopeVariance(_largestFlux));
        var squares = Spread([.. _smoother.Bends.Select(bend => Math.Pow(bend.Score / Significance, 2))]);
        var information = Spread([.. _smoother.Bends.Select(bend => bend.Information)]);
        for (var i = 1; i <= _lastFelt; i++)
        {
            _ownBends[i] = Math.Min(most, Math.Max(least, _ownBends[i] * Growth(squares[i], information[i])));
        }

        var (score, curvature) = _smoother.EarlierFlux;
        _smoother.EarlierFluxVariance = Math.Min(
            _largestFlux * _largestFlux,
            Math.Max(
                least * Math.Pow(Math.Max(_step, Blur), 2),
                _smoother.EarlierFluxVariance * Growth(Math.Pow(score / ProfileSignificance, 2), curvature)));
        Apply(Math.Min(_largestFlux, (5 * _smoother.Gradient.Max(Math.Abs)) + Noise));
    }

    // The likelihood is greatest where squared scores and information balance (Fellner and Schall's iteration).
    private static double Growth(double squares, double information) =>
        information > 0 ? Math.Clamp(squares / information, 0.1, 10) : 1;

    private static double Growth(Evidence[] evidence, Func<int, double> weight) => Growth(
        evidence.Select((one, i) => weight(i) * one.Score * one.Score).Sum(),
        evidence.Select((one, i) => weight(i) * one.Information).Sum());

    private double SlopeVariance(double flux) => Math.Pow(flux / Math.Max(_step, 0.1), 2);

    /// <summary>Shares each value with its neighbours. A bend at one sample would sharpen a rounded peak to a point.</summary>
    private double[] Spread(double[] values)
    {
        double Shared(int step) => Math.Exp(-_smoother.Lengths[step] / Math.Max(Blur, _step));
        for (var i = 1; i < values.Length; i++)
        {
            values[i] = double.Lerp(values[i], values[i - 1], Shared(i - 1));
        }

        for (var i = values.Length - 2; i >= 0; i--)
        {
            values[i] = double.Lerp(values[i], values[i + 1], Shared(i));
        }

        return values;
    }

    // The start is left to the data, but with variances no wider than need be, because the filter subtracts them.
    private void Apply(double startingFlux)
    {
        var ownBends = Spread([.. _ownBends]);
        for (var i = 0; i < ownBends.Length; i++)
        {
            _smoother.NoiseVariance[i] = Math.Pow(Noise * _noiseScales[i], 2);
            _smoother.BendVariance[i] =
                i == 0 ? SlopeVariance(startingFlux) : (_roughness * _smoother.Lengths[i - 1]) + ownBends[i];
        }

        _smoother.StartVariance = (Math.Pow(startingFlux / 5, 2) + Math.Pow(100 * Noise, 2), startingFlux * startingFlux);
    }
}
