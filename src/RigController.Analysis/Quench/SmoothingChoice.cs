namespace RigController.Analysis.Quench;

/// <summary>
/// Chooses a <see cref="SlabSmoother"/>'s variances from the record. The noise and the flux's general roughness go to their
/// most likely values. A sample gets a jump or a bend of its own only where the record demands one, as when the spray opens,
/// so that one sharp event does not make the whole result noisy.
/// </summary>
internal sealed class SmoothingChoice
{
    // How many standard deviations an event must stand out of the noise. Ready jumps would turn a ramp into stairs.
    private const double BendSignificance = 3.5;
    private const double JumpSignificance = 5;

    // Events that are not needed keep this share of the general roughness, from which they can grow again.
    private const double Dormant = 1e-2;

    // The Fourier number that a change of flux takes to show on the back face.
    private const double Delay = 0.15;

    private readonly SlabSmoother _smoother;
    private readonly double[] _noiseScales;
    private readonly double[] _ownBends;
    private readonly double _leastNoise;
    private readonly bool _noiseIsKnown;
    private readonly double _step;
    private readonly double _largestJump;
    private readonly double _largestBend;
    private readonly int _lastEvent;
    private double _roughness;

    /// <param name="smoother">With its steps set.</param>
    /// <param name="noiseScales">Each sample's noise, relative to that of one reading.</param>
    /// <param name="range">The span of the temperatures.</param>
    /// <param name="noise">A first value of the noise's deviation, the least it can be, and whether to keep to it.</param>
    public SmoothingChoice(SlabSmoother smoother, double[] noiseScales, double range, (double Start, double Least, bool Known) noise)
    {
        (_smoother, _noiseScales, _ownBends) = (smoother, noiseScales, new double[noiseScales.Length]);
        (Noise, _leastNoise, _noiseIsKnown) = (Math.Max(noise.Start, noise.Least), noise.Least, noise.Known);
        _step = smoother.Lengths.Sum() / (noiseScales.Length - 1);

        // Wide enough to leave the start to the data, and no wider, because the filter subtracts these from each other.
        _largestJump = Math.Pow(3 * range / Math.Max(_step, 0.3), 2);
        _largestBend = _largestJump / Math.Pow(Math.Max(_step, 0.1), 2);
        _roughness = 1e-4 * _largestBend / Math.Max(_step, 0.1);
        (smoother.StartVariance, smoother.EarlierFluxVariance) = (range * range, 1e-4 * _largestJump);
        (smoother.JumpVariance[0], smoother.BendVariance[0]) = (_largestJump, _largestBend);

        // The back face has hardly felt the last moments, so noise there could pass for a huge event.
        _lastEvent = noiseScales.Length - 1;
        for (var tail = 0.0; _lastEvent > 0 && (tail < Delay || _lastEvent > noiseScales.Length - 3); _lastEvent--)
        {
            tail += smoother.Lengths[_lastEvent - 1];
        }

        Apply();
    }

    public double Noise { get; private set; }

    /// <summary>Moves every variance towards the value that the smoother's last run favours.</summary>
    public void Update()
    {
        Noise = _noiseIsKnown ? Noise : Math.Max(_leastNoise, Noise * Math.Sqrt(Growth(_smoother.Noise, i => Math.Pow(_noiseScales[i], 2))));
        _roughness *= Growth(_smoother.Bends, i => i == 0 ? 0 : _smoother.Lengths[i - 1]);
        var dormantBend = Dormant * _roughness * _step;
        var dormantJump = dormantBend * Math.Pow(Math.Max(_step, Delay), 2);
        for (var i = 1; i <= _lastEvent; i++)
        {
            _ownBends[i] = Revised(_ownBends[i], _smoother.Bends[i], BendSignificance, dormantBend, _largestBend);
            _smoother.JumpVariance[i] =
                Revised(_smoother.JumpVariance[i], _smoother.Jumps[i], JumpSignificance, dormantJump, _largestJump);
        }

        _smoother.EarlierFluxVariance =
            Revised(_smoother.EarlierFluxVariance, _smoother.EarlierFlux, BendSignificance, dormantJump, _largestJump);
        Apply();
    }

    private static double Revised(double variance, Evidence evidence, double significance, double least, double most)
    {
        var growth = evidence.Information > 0 ? Math.Pow(evidence.Score / significance, 2) / evidence.Information : 1;
        return Math.Min(most, Math.Max(least, variance * Math.Clamp(growth, 0.1, 10)));
    }

    // The likelihood is greatest where squared scores and information balance (Fellner and Schall's iteration).
    private static double Growth(Evidence[] evidence, Func<int, double> weight)
    {
        double squares = 0, information = 0;
        for (var i = 0; i < evidence.Length; i++)
        {
            squares += weight(i) * evidence[i].Score * evidence[i].Score;
            information += weight(i) * evidence[i].Information;
        }

        return information > 0 ? Math.Clamp(squares / information, 0.1, 10) : 1;
    }

    private void Apply()
    {
        for (var i = 0; i < _noiseScales.Length; i++)
        {
            _smoother.NoiseVariance[i] = Math.Pow(Noise * _noiseScales[i], 2);
            _smoother.BendVariance[i] = i == 0 ? _largestBend : (_roughness * _smoother.Lengths[i - 1]) + _ownBends[i];
        }
    }
}
