using RigController.Model.Expressions;
using RigController.Model.Units;
using RigController.Model.Yaml;

namespace RigController.Twin.Parts;

/// <summary>A body at one temperature.</summary>
internal sealed class ThermalMass(PartReader reader) : Part(reader)
{
    private static readonly Shape _lossShape = new(
        "a loss",
        "A path for heat, in either direction.",
        new("conductance", "Heat flow for each kelvin of difference: an expression."),
        new("radiation", "Emissivity times area: an expression."),
        new("to", "The temperature at the other end: an expression. Default: ambient."));

    public static readonly PartKind Kind = new(
        "thermal_mass",
        "A body at one temperature. Gives NAME.temperature.",
        reader => [new ThermalMass(reader)],
        new("start", "Its first temperature. Default: ambient."),
        new("heat_capacity", "Mass times specific heat: an expression.") { Required = true },
        new("heating", "The power put into it: an expression."),
        new("losses", "Its paths to other temperatures.", Form.Sections, _lossShape));

    private readonly int _temperature = reader.Value("temperature", Measure.Temperature);
    private readonly double _start = reader.StartTemperature();
    private readonly Term _capacity = reader.PositiveTerm("heat_capacity", Dimension.HeatCapacity);
    private readonly Term _heating = reader.Term("heating", Dimension.Power);
    private readonly Loss[] _losses = [.. reader.Sections("losses", _lossShape).Select(loss => ReadLoss(reader, loss))];

    public override void Start(double[] values) => values[_temperature] = _start;

    public override void Advance(double[] values, double dt)
    {
        var temperature = values[_temperature];
        var (power, total) = (_heating.Evaluate(values), 0.0);
        foreach (var loss in _losses)
        {
            var other = loss.To.Evaluate(values);
            var conductance = loss.Conductance.Evaluate(values);
            if (loss.Radiation is { } area)
            {
                conductance += area.Evaluate(values) * Portable.RadiationCoefficient(temperature, other);
            }

            power += conductance * (other - temperature);
            total += conductance;
        }

        var kelvinPerWatt = dt / _capacity.Evaluate(values);
        values[_temperature] = temperature + (power * kelvinPerWatt * Portable.MeanDecay(total * kelvinPerWatt));
    }

    private static Loss ReadLoss(PartReader reader, Fields loss)
    {
        if (!loss.Has("conductance") && !loss.Has("radiation"))
        {
            loss.Findings.Error(loss.Place, "A loss needs 'conductance' or 'radiation'.", "Add one, like 'conductance: 1 W/K'.");
        }

        return new Loss(
            reader.Term("conductance", Dimension.Conductance, section: loss),
            reader.OptionalTerm("radiation", Dimension.Area, loss),
            reader.Term("to", Measure.Temperature, reader.Context.Ambient, loss));
    }

    private sealed record Loss(Term Conductance, Term? Radiation, Term To) : Files.IImmutable;
}
