using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace RigController.Analysis.Quench;

/// <summary>
/// The first moments of a quench. When a spray opens on a uniform plate, the flux leaps and then falls like the root of time,
/// faster than the back face can show. Where the exact solution for a sudden, constant coefficient explains the samples around
/// the opening to within their noise, it supplies those moments; otherwise the smoother's values stand.
/// Time is the Fourier number and flux is the gradient qL/k, as in <see cref="SlabModel"/>.
/// </summary>
internal sealed class SprayOnset
{
    // The Fourier number, either side of the opening, over which the smoother rounds the leap off.
    private const double Blur = 0.25;

    // A fall of fewer noise deviations than this could not tell a sudden opening from a gradual one.
    private const double ClearFall = 150;

    private readonly double _biot;
    private readonly (double Root, double Weight)[] _terms;
    private Regression _back;
    private double _opening;

    private SprayOnset(double biot)
    {
        _biot = biot;
        _terms = [.. Enumerable.Range(0, 12)
            .Select(n => Brent.FindRoot(x => x - (n * Math.PI) - Math.Atan2(biot, x), n * Math.PI, (n + 0.5) * Math.PI, 1e-12))
            .Select(root => (root, 4 * Math.Sin(root) / ((2 * root) + Math.Sin(2 * root))))];
    }

    /// <summary>The stretch of time that this solution speaks for.</summary>
    public (double From, double To) Span { get; private set; }

    /// <param name="times">Of each sample.</param>
    /// <param name="back">The back face at each sample.</param>
    /// <param name="gradient">The smoother's flux, which says roughly where to look.</param>
    /// <param name="noise">The deviation of each sample's noise.</param>
    public static SprayOnset? Find(double[] times, double[] back, double[] gradient, double[] noise)
    {
        var peak = gradient.Max(Math.Abs);
        var near = Math.Max(0, Array.FindIndex(gradient, value => Math.Abs(value) > 0.1 * peak));
        var step = times[Math.Min(near + 1, times.Length - 1)] - times[near];
        var blur = Math.Max(Blur, 2.1 * step);
        var (earliest, latest) = (Math.Max(times[0], times[near] - blur), times[near] + blur);
        foreach (var length in new[] { 8 * blur, 4 * blur, 2.5 * blur })
        {
            var rows =
                Enumerable.Range(0, times.Length).Where(i => times[i] >= earliest - blur && times[i] <= times[near] + length);
            var (t, y) = (rows.Select(i => times[i]).ToArray(), rows.Select(i => back[i]).ToArray());
            if (t.Count(time => time > latest) < 3 || Math.Abs(y[^1] - y[0]) < ClearFall * rows.Average(i => noise[i]))
            {
                continue;
            }

            var variance = rows.Average(i => noise[i] * noise[i]);
            var onset = OnATickIfPossible(t, y, variance, earliest, latest);
            onset.Span = (onset._opening - blur, onset._opening + blur);
            if (onset.Explains(t, y, variance, double.PositiveInfinity) && onset.Explains(t, y, variance, onset.Span.To + blur))
            {
                return onset;
            }
        }

        return null;
    }

    public (double Surface, double Gradient) At(double time)
    {
        var left = Remaining(time - _opening, atSurface: true);
        return (_back.At(left), time < _opening ? 0 : _biot * _back.Slope.Value * left);
    }

    /// <summary>
    /// A valve opens at a sample more often than between two, and opening a hair late would zero that sample's flux.
    /// So the record's start, or else the nearest sample, is taken unless the data clearly object.
    /// </summary>
    private static SprayOnset OnATickIfPossible(double[] times, double[] back, double variance, double earliest, double latest)
    {
        var (free, misfit) = Best(times, back, earliest, latest);
        var hair = Math.Min(0.03, 0.25 * Sampling.MeanPeriod(times));
        foreach (var (tick, reach) in new[] { (times[0], 0.03), (times.MinBy(time => Math.Abs(time - free._opening)), hair) })
        {
            var (snapped, snappedMisfit) = Best(times, back, tick, tick);
            if (Math.Abs(tick - free._opening) < reach || snappedMisfit < misfit + (9 * variance))
            {
                return snapped;
            }
        }

        return free;
    }

    private static (SprayOnset Onset, double Misfit) Best(double[] times, double[] back, double earliest, double latest)
    {
        (SprayOnset, double Misfit) WithBiot(double logarithm)
        {
            var onset = new SprayOnset(Math.Exp(logarithm));
            var opening = latest > earliest
                ? Search.Minimum(trial => onset.Fit(times, back, trial), earliest, latest, 1e-4 * (latest - earliest))
                : earliest;
            return (onset, onset.Fit(times, back, opening));
        }

        return WithBiot(Search.Minimum(logarithm => WithBiot(logarithm).Misfit, Math.Log(1e-5), Math.Log(100), 1e-3));
    }

    private double Fit(double[] times, double[] back, double opening)
    {
        var shape = Array.ConvertAll(times, time => Remaining(time - opening, atSurface: false));
        (_opening, _back) = (opening, shape[^1] < 1 ? Regression.Line(shape, back) : default);
        return back.Select((value, i) => Math.Pow(value - _back.At(shape[i]), 2)).Sum();
    }

    /// <summary>A chi-squared test on the samples up to a time.</summary>
    private bool Explains(double[] times, double[] back, double variance, double until)
    {
        var squares = times.TakeWhile(time => time <= until)
            .Select((time, i) => Math.Pow(back[i] - _back.At(Remaining(time - _opening, atSurface: false)), 2) / variance)
            .ToList();
        return squares.Sum() < squares.Count + (3 * Math.Sqrt(2.0 * squares.Count));
    }

    /// <summary>The share of the first excess over the water's temperature that is left on one face.</summary>
    private double Remaining(double elapsed, bool atSurface)
    {
        if (elapsed < 0.015)
        {
            var reach = atSurface ? _biot * Math.Sqrt(Math.Max(0, elapsed)) : 0;
            return Math.Exp(reach * reach) * SpecialFunctions.Erfc(reach);
        }

        var sum = 0.0;
        for (var n = 0; n < _terms.Length && _terms[n].Root * _terms[n].Root * elapsed < 30; n++)
        {
            var (root, weight) = _terms[n];
            sum += weight * Math.Exp(-root * root * elapsed) * (atSurface ? Math.Cos(root) : 1);
        }

        return sum;
    }
}
