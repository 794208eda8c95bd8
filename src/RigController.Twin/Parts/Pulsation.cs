using RigController.Model.Expressions;
using RigController.Model.Units;

namespace RigController.Twin.Parts;

/// <summary>A burner's pressure wave. It is a piece of its own because it alone has to keep up with a fast input.</summary>
internal sealed class Pulsation(PartReader reader) : Part(reader)
{
    private readonly int _pressure = reader.Value("pressure", Dimension.Pressure);
    private readonly int _wave = reader.Value("wave", Measure.Number);
    private readonly Term _frequency = reader.Own("frequency");
    private readonly Term _amplitude = reader.Own("amplitude");
    private readonly Term _mean = reader.Own("mean_pressure");
    private readonly Term? _harmonic = reader.OptionalTerm("harmonic", Measure.Number);
    private double _turns;

    public override double LongestStep => 0;

    public override bool Settles => false;

    public override void Start(double[] values) => (values[_pressure], values[_wave]) = (0, 0);

    public override void Advance(double[] values, double dt)
    {
        var (frequency, wave) = (_frequency.Evaluate(values), 0.0);
        if (frequency > 0)
        {
            _turns += frequency * dt;
            _turns -= Math.Floor(_turns);
            wave = Portable.SineOfTurns(_turns)
                + (_harmonic is null ? 0 : _harmonic.Evaluate(values) * Portable.SineOfTurns(2 * _turns));
        }

        values[_wave] = wave;
        values[_pressure] = _mean.Evaluate(values) + (_amplitude.Evaluate(values) * wave);
    }
}
