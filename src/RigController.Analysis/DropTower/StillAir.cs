using MathNet.Numerics;
using static RigController.Analysis.DropTower.Imperial;

namespace RigController.Analysis.DropTower;

/// <summary>
/// Conduction alone through a column of air with one wall heated and the other held, by Crank-Nicolson with properties from
/// the old step. The properties are the fits of Parang (1986), whose own grid is 49 nodes and 0.01 s.
/// </summary>
internal sealed class StillAir
{
    private const double SpecificHeat = 0.24 * BtuPerPoundDegree;

    private static readonly double[] DensityFit =
        [0.086, -1.310382e-4, 1.019464e-7, -3.562589e-11, 4.295403e-15, 6.407921e-20, -8.247572e-25];

    private readonly double[] _positions;
    private readonly double[] _kelvin;
    private readonly double[] _upper;
    private readonly double[] _right;

    public StillAir(double height, double initial, int nodes)
    {
        Require.Within(nodes, 3, 100_000, "number of nodes");
        _positions = Generate.LinearSpaced(nodes, 0, Require.Positive(height, "height"));
        (_kelvin, _upper, _right) = (Generate.Repeat(nodes, initial), new double[nodes], new double[nodes]);
    }

    /// <summary>The heat flux from the heated wall into the air.</summary>
    public double WallFlux => Conductance(0) * _positions[1] * (_kelvin[0] - _kelvin[1]);

    public double At(double distance) =>
        Interpolation.At(_positions, _kelvin, Require.Within(distance, 0, _positions[^1], "distance from the heater in metres"));

    /// <summary>One step, at the end of which the heated wall is at <paramref name="wall"/>.</summary>
    public void Advance(double step, double wall)
    {
        // Thomas's algorithm: after this sweep, T[i] = right[i] + upper[i] T[i + 1].
        _right[0] = wall;
        var behind = Conductance(0);
        for (var i = 1; i < _kelvin.Length - 1; i++)
        {
            var ahead = Conductance(i);
            var storage = 2 * PoundPerCubicFoot * Polynomial.Evaluate(FitArgument(_kelvin[i]), DensityFit) * SpecificHeat / step;
            var known = ((storage - behind - ahead) * _kelvin[i]) + (behind * _kelvin[i - 1]) + (ahead * _kelvin[i + 1]);
            var pivot = storage + behind + ahead - (behind * _upper[i - 1]);
            (_upper[i], _right[i], behind) = (ahead / pivot, (known + (behind * _right[i - 1])) / pivot, ahead);
        }

        for (var i = _kelvin.Length - 2; i >= 0; i--)
        {
            _kelvin[i] = _right[i] + (_upper[i] * _kelvin[i + 1]);
        }
    }

    /// <summary>Conductivity over spacing squared, between a node and the next.</summary>
    private double Conductance(int node) =>
        BtuPerHourFootDegree * (0.0133 + (1.8889e-5 * FitArgument((_kelvin[node] + _kelvin[node + 1]) / 2)))
        / (_positions[1] * _positions[1]);
}
