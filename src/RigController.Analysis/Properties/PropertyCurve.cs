namespace RigController.Analysis.Properties;

/// <summary>A property against temperature in kelvin: straight lines between table entries, continued beyond the ends.</summary>
internal sealed class PropertyCurve
{
    private readonly double[] _kelvin;
    private readonly double[] _values;
    private readonly string _name;

    public PropertyCurve(string name, ReadOnlySpan<double> kelvin, ReadOnlySpan<double> values)
    {
        Require.Series(kelvin, values, 2, "temperature", name);
        (_name, _kelvin, _values) = (name, kelvin.ToArray(), values.ToArray());
        Array.ForEach(_values, value => Require.Positive(value, name));
    }

    public static PropertyCurve Constant(string name, double value) => Line(name, Require.Positive(value, name), 0, 300);

    public static PropertyCurve Line(string name, double value, double slope, double atKelvin) =>
        new(name, [atKelvin, atKelvin + 1], [value, value + slope]);

    public double At(double kelvin) => Require.Positive(Interpolation.At(_kelvin, _values, kelvin), _name);

    public double Integral(double from, double to) =>
        to >= from ? Interpolation.Integral(_kelvin, _values, from, to) : -Interpolation.Integral(_kelvin, _values, to, from);

    /// <summary>The temperature at which the integral from <paramref name="from"/> reaches a value.</summary>
    public double InverseIntegral(double from, double integral)
    {
        var kelvin = from;
        for (var (iteration, step) = (0, 1.0); iteration < 20 && Math.Abs(step) > 1e-6; iteration++)
        {
            step = (integral - Integral(from, kelvin)) / At(kelvin);
            kelvin += step;
        }

        return kelvin;
    }

    /// <summary>
    /// The same curve as Intercept + Slope T plus, for each bend, Change * max(0, T - At): a form without look-ups.
    /// </summary>
    public (double Intercept, double Slope, (double At, double Change)[] Bends) AsBends() => (
        _values[0] - (Slope(0) * _kelvin[0]),
        Slope(0),
        [.. Enumerable.Range(1, _kelvin.Length - 2).Select(i => (_kelvin[i], Slope(i) - Slope(i - 1)))]);

    private double Slope(int segment) => (_values[segment + 1] - _values[segment]) / (_kelvin[segment + 1] - _kelvin[segment]);
}
