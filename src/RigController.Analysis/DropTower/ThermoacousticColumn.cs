namespace RigController.Analysis.DropTower;

/// <summary>
/// Parang's (1986) explicit model of a sealed column of air under a suddenly heated wall, with the report's grid and constants.
/// It is a historical reference, not a prediction: see <see cref="Caution"/>. Inside, every quantity is scaled.
/// </summary>
internal sealed class ThermoacousticColumn
{
    public const string Caution =
        "The thermoacoustic model is a historical reference, not a prediction: its upwind term carries heat through the solid "
        + "wall, and without that term the pressure rises only 0.07 atm in 2 s.";

    private const int Cells = 22;
    private const double Width = 1.0 / Cells;
    private const double ScaledStep = 0.015;
    private const double Gamma = 1.4;
    private const double GasConstant = 287.2;
    private const double Density = 1.2124;
    private const double Viscosity = 1.8279e-5;
    private const double Prandtl = 0.722;

    // Entries 0 and Cells + 1 lie behind the walls, and are set to give each wall's rule.
    private readonly double[] _density = Filled(1);
    private readonly double[] _temperature = Filled(1);
    private readonly double[] _pressure = Filled(1);
    private readonly double[] _momentum = Filled(0);
    private readonly double[] _viscosity = Filled(0);
    private readonly double[] _newTemperature = Filled(1);
    private readonly double[] _velocity = Filled(0);
    private readonly double[] _newVelocity = Filled(0);
    private readonly double _height;
    private readonly double _initial;
    private readonly double _gravity;
    private readonly double _reynolds;
    private readonly double _step;
    private double _time;

    /// <param name="height">Metres.</param>
    /// <param name="initial">Kelvin.</param>
    /// <param name="gravity">m/s2, away from the heated wall.</param>
    public ThermoacousticColumn(double height, double initial, double gravity)
    {
        (_height, _initial) = (Require.Within(height, 0.02, 10, "height in metres"), initial);
        var speed = Math.Sqrt(GasConstant * Require.Positive(initial, "initial temperature in kelvin"));
        (_gravity, _reynolds) = (gravity * height / (speed * speed), Density * height * speed / Viscosity);
        _step = ScaledStep * height / speed;
    }

    /// <summary>The mean pressure over the initial one.</summary>
    public double PressureRatio => _pressure.Skip(1).Take(Cells).Average();

    public double At(double distance)
    {
        var position = Math.Clamp((distance / _height * Cells) + 0.5, 1, Cells - 1e-9);
        return _initial * double.Lerp(_temperature[(int)position], _temperature[(int)position + 1], position % 1);
    }

    public void AdvanceTo(double time, Func<double, double> wall)
    {
        while (_time + (_step / 2) < time)
        {
            _time += _step;
            AdvanceFlow();
            AdvanceTemperature(wall(_time) / _initial);
        }

        Require.That(double.IsFinite(PressureRatio), $"The thermoacoustic model became unstable before {time:G3} s.");
    }

    private static double[] Filled(double value) => [.. Enumerable.Repeat(value, Cells + 2)];

    private static void MirrorWithSignChange(double[] values) => (values[0], values[^1]) = (-values[1], -values[^2]);

    private void AdvanceFlow()
    {
        var (u, p) = (_velocity, _pressure);
        (p[0], p[^1]) = ((2 * p[1]) - p[2], (2 * p[^2]) - p[^3]);
        double Carried(int i) => _density[i] * u[i] * u[i];
        for (var i = 1; i <= Cells; i++)
        {
            var fahrenheit = Imperial.Fahrenheit(_temperature[i] * _initial);
            var (level, slope) = fahrenheit < 500 ? (1.1154, 1.5491e-3) : fahrenheit <= 1000 ? (1.31, 1.16e-3) : (1.49, 0.98e-3);
            _viscosity[i] = 14.8798e-6 * (level + (slope * fahrenheit)) / Viscosity;
            var convection = i == 1 ? (Carried(1) + Carried(2)) / 2
                : i == Cells ? -(Carried(i) + Carried(i - 1)) / 2
                : u[i] >= 0 ? Carried(i) - Carried(i - 1)
                : Carried(i + 1) - Carried(i);
            var friction = 4 * _viscosity[i] / (3 * _reynolds) * (u[i + 1] - (2 * u[i]) + u[i - 1]) / (Width * Width);
            var push = (p[i - 1] - p[i + 1]) / 2;
            _momentum[i] += ScaledStep * ((_gravity * _density[i]) + friction + ((push - convection) / Width));
        }

        MirrorWithSignChange(_momentum);
        for (var i = 1; i <= Cells; i++)
        {
            _density[i] -= ScaledStep * (_momentum[i + 1] - _momentum[i - 1]) / (2 * Width);
            _newVelocity[i] = _momentum[i] / _density[i];
        }

        MirrorWithSignChange(_newVelocity);
    }

    private void AdvanceTemperature(double wall)
    {
        var (t, u) = (_temperature, _newVelocity);
        (t[0], t[^1]) = ((2 * wall) - t[1], 2 - t[^2]);
        for (var i = 1; i <= Cells; i++)
        {
            var upwind = (_velocity[i] >= 0 ? t[i] - t[i - 1] : t[i + 1] - t[i]) / Width;
            var curvature = (i is 1 or Cells ? 4.0 / 3 : 1) * (t[i + 1] - (2 * t[i]) + t[i - 1]) / (Width * Width);
            var expansion = (Gamma - 1) * _pressure[i] * (u[i + 1] - u[i - 1]) / (2 * Width);
            var conduction = Gamma * _viscosity[i] / (_reynolds * Prandtl) * curvature;
            _newTemperature[i] = t[i] + (ScaledStep * (((conduction - expansion) / _density[i]) - (u[i] * upwind)));
            _pressure[i] = _density[i] * _newTemperature[i];
        }

        _newTemperature.CopyTo(t, 0);
        u.CopyTo(_velocity, 0);
    }
}
