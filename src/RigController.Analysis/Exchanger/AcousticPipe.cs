using MathNet.Numerics.RootFinding;
using RigController.Analysis.Properties;

namespace RigController.Analysis.Exchanger;

/// <summary>A standing wave at even positions along a pipe, scaled to a greatest pressure amplitude of 1 Pa.</summary>
internal sealed record AcousticMode(double Frequency, double[] Positions, double[] Pressure, double[] Velocity)
{
    /// <summary>Where the pressure amplitude passes through zero, the open ends aside.</summary>
    public IEnumerable<double> Nodes => Enumerable.Range(1, Positions.Length - 3)
        .Where(i => Pressure[i] > 0 != Pressure[i + 1] > 0)
        .Select(i => double.Lerp(Positions[i], Positions[i + 1], Pressure[i] / (Pressure[i] - Pressure[i + 1])));
}

/// <summary>
/// Plane waves in a pipe of air whose temperature varies along it, and whose far end is open:
/// (T p')' + omega^2 p / (gamma R) = 0. Written for p and T p', it needs no slope of the temperature.
/// </summary>
internal sealed class AcousticPipe
{
    public const int MostModes = 20;

    private const int Steps = 600;

    private readonly double[] _soundSquared;
    private readonly double _step;
    private readonly bool _inletOpen;

    /// <param name="length">Metres.</param>
    /// <param name="temperature">Kelvin, at a distance from the inlet.</param>
    /// <param name="inletOpen">Whether the inlet is a pressure node; otherwise it is closed.</param>
    public AcousticPipe(double length, Func<double, double> temperature, bool inletOpen)
    {
        (_step, _inletOpen) = (Require.Positive(length, "pipe's length") / Steps, inletOpen);
        _soundSquared =
            [.. Enumerable.Range(0, (2 * Steps) + 1).Select(i => Math.Pow(Air.SoundSpeed(temperature(i * _step / 2)), 2))];
    }

    /// <summary>The lowest modes, in rising order.</summary>
    public List<AcousticMode> Modes(int count)
    {
        Require.Within(count, 1, MostModes, "number of modes");

        // Modes lie about one round trip's reciprocal apart, so a scan in tenths of that misses none.
        var stride = 0.1 / (_step * _soundSquared.Sum(squared => 1 / Math.Sqrt(squared)));
        double AtOutlet(double frequency) => Integrate(frequency).Pressure[^1];
        var modes = new List<AcousticMode>();
        for (var low = stride / 2; modes.Count < count; low += stride)
        {
            if (AtOutlet(low) > 0 != AtOutlet(low + stride) > 0)
            {
                modes.Add(Integrate(Brent.FindRoot(AtOutlet, low, low + stride, 1e-7)));
            }
        }

        return modes;
    }

    // Fourth-order Runge-Kutta on p and g = c^2 p', by hand because the temperatures are tabulated at the half steps.
    private AcousticMode Integrate(double frequency)
    {
        var (omega, half) = (Math.Tau * frequency, _step / 2);
        var (p, g) = (new double[Steps + 1], new double[Steps + 1]);
        (p[0], g[0]) = _inletOpen ? (0, 1) : (1, 0);
        (double P, double G) Slope(int at, double pressure, double gradient) =>
            (gradient / _soundSquared[at], -omega * omega * pressure);
        for (var i = 0; i < Steps; i++)
        {
            var a = Slope(2 * i, p[i], g[i]);
            var b = Slope((2 * i) + 1, p[i] + (half * a.P), g[i] + (half * a.G));
            var c = Slope((2 * i) + 1, p[i] + (half * b.P), g[i] + (half * b.G));
            var d = Slope((2 * i) + 2, p[i] + (_step * c.P), g[i] + (_step * c.G));
            p[i + 1] = p[i] + (_step / 6 * (a.P + (2 * (b.P + c.P)) + d.P));
            g[i + 1] = g[i] + (_step / 6 * (a.G + (2 * (b.G + c.G)) + d.G));
        }

        // The velocity is p' / (omega rho), and rho c^2 is gamma times the mean pressure.
        var peak = p.Max(Math.Abs);
        return new AcousticMode(
            frequency,
            [.. p.Select((_, i) => i * _step)],
            [.. p.Select(value => value / peak)],
            [.. g.Select(value => Math.Abs(value) / (peak * omega * 1.4 * Air.StandardPressure))]);
    }
}
