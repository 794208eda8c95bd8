namespace RigController.Analysis.Sensors;

/// <summary>
/// One type's ITS-90 function, in millivolts and degrees Celsius, and its exact inverse.
/// NIST's inverse polynomials are off by up to 0.06 K and stop at -200 °C, so the function itself is solved instead.
/// </summary>
internal sealed class ReferenceFunction
{
    private const int Knots = 257;

    // Type B gives the same voltage at two temperatures below this one.
    private const double TypeBUniqueFrom = 42.2;

    // Half the last digit of the printed tables, so that their end entries still convert.
    private const double EndSlack = 0.0005;

    private readonly (double From, double To, double[] Coefficients)[] _ranges;
    private readonly bool _hasBump;
    private readonly double[] _knotEmf = new double[Knots];
    private readonly double _knotSpacing;

    public ReferenceFunction(ThermocoupleType type)
    {
        _ranges = Its90Coefficients.Of(type);
        _hasBump = type == ThermocoupleType.K;
        LowestReading = type == ThermocoupleType.B ? TypeBUniqueFrom : Lowest;
        _knotSpacing = (Highest - LowestReading) / (Knots - 1);
        for (var knot = 0; knot < Knots; knot++)
        {
            _knotEmf[knot] = Evaluate(LowestReading + (knot * _knotSpacing)).Emf;
        }
    }

    public double Lowest => _ranges[0].From;

    public double LowestReading { get; }

    public double Highest => _ranges[^1].To;

    /// <summary>The margin lets a limit pass that has been through kelvin and back.</summary>
    public bool Covers(double celsius) => celsius >= Lowest - 1e-9 && celsius <= Highest + 1e-9;

    public (double Emf, double Slope) Evaluate(double celsius)
    {
        var range = 0;
        while (range < _ranges.Length - 1 && celsius > _ranges[range].To)
        {
            range++;
        }

        var coefficients = _ranges[range].Coefficients;
        double emf = 0, slope = 0;
        for (var order = coefficients.Length - 1; order >= 0; order--)
        {
            slope = (slope * celsius) + emf;
            emf = (emf * celsius) + coefficients[order];
        }

        if (_hasBump && range == 1)
        {
            var (height, width, centre) = Its90Coefficients.TypeKBump;
            var bump = height * Math.Exp(width * (celsius - centre) * (celsius - centre));
            emf += bump;
            slope += 2 * width * (celsius - centre) * bump;
        }

        return (emf, slope);
    }

    public bool TryInvert(double emf, out double celsius)
    {
        if (!(emf >= _knotEmf[0] - EndSlack && emf <= _knotEmf[^1] + EndSlack))
        {
            celsius = double.NaN;
            return false;
        }

        var knot = Interpolation.Segment(_knotEmf, emf);
        var low = LowestReading + (knot * _knotSpacing);
        celsius = low + (_knotSpacing * Math.Clamp((emf - _knotEmf[knot]) / (_knotEmf[knot + 1] - _knotEmf[knot]), 0, 1));
        for (var iteration = 0; iteration < 10; iteration++)
        {
            var (reached, slope) = Evaluate(celsius);
            var before = celsius;
            celsius = Math.Clamp(celsius + ((emf - reached) / slope), low, low + _knotSpacing);

            // Newton's next step would be about the square of this one.
            if (Math.Abs(celsius - before) < 2e-3)
            {
                break;
            }
        }

        return true;
    }
}
