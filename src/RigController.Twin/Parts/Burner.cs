using RigController.Model.Expressions;
using RigController.Model.Units;
using RigController.Model.Yaml;

namespace RigController.Twin.Parts;

/// <summary>A gas burner: whether it is alight, what gathers in it when it is not, and how hot its exhaust is.</summary>
internal sealed class Burner : Part
{
    public static readonly PartKind Kind = new(
        "burner",
        "A gas burner that may pulsate. Gives NAME.flame, .mixture, .power, .exit_temperature, .unburnt (a mass), .fuel_unlit, "
        + ".frequency, .amplitude, .mean_pressure, .pressure and .wave (-1 to 1). Its faults are 'no_ignition' and 'flame_out'.",
        reader => [new Burner(reader), new Pulsation(reader.Next())],
        new("air", "The mass flow of air: an expression.") { Required = true },
        new("fuel", "The mass flow of fuel: an expression. Less than 1 mg/s counts as none.") { Required = true },
        new("spark", "Whether its igniter sparks.") { Required = true },
        new("stoichiometric", "The mass of air that burns a unit mass of fuel. Default: 15.6, propane's."),
        new("heating_value", "The fuel's heat of combustion. Default: 46.3 MJ/kg, propane's lower value."),
        new("burns_between", "The leanest and richest equivalence ratio that holds a flame. Default: [0.5, 2.5].", Form.Values),
        new("blows_out_when", "Anything else that puts the flame out."),
        new("ignition_delay", "How long spark and mixture must meet before it lights. Default: 300 ms."),
        new("volume", "The space in which unburnt fuel gathers. Default: 1 L."),
        new("unlit_limit", "Fuel with no flame for longer is a hazard. Default: the rig's trial for ignition and 2 s more."),
        new("exit_temperature", "Where the exhaust's temperature settles while it burns: an expression.") { Required = true },
        new("warm_up", "The exhaust's time constant while it burns: an expression. Default: 10 s."),
        new("cool_down", "The exhaust's time constant with no flame: an expression. Default: as 'warm_up'."),
        new("frequency", "Its pulsation while it burns: an expression."),
        new("amplitude", "The pressure's swing, zero to peak: an expression."),
        new("mean_pressure", "The mean chamber pressure while it burns: an expression."),
        new("harmonic", "The second harmonic, as a share of the first: an expression."));

    private const double LeastFuel = 1e-6;
    private const double AirDensity = 1.2;
    private const double PulsationGrowth = 0.03;

    // A lagging flow passes through bad mixtures on its way to a good one, and a flame outlives that.
    private const double FlameInertia = 0.1;

    private static readonly PartFault _noIgnition = new("no_ignition", "fails to light");
    private static readonly PartFault _flameOut = new("flame_out", "loses its flame for good");

    private readonly (int Flame, int Mixture, int Power, int Exit, int Unburnt, int FuelUnlit) _slots;
    private readonly (int Frequency, int Amplitude, int Mean) _pulsationSlots;
    private readonly (Term Air, Term Fuel, Term Spark, Term BlowsOut) _feed;
    private readonly (Term Target, Term WarmUp, Term? CoolDown) _exit;
    private readonly (Term Frequency, Term Amplitude, Term Mean) _pulsation;
    private readonly Interval _burnsBetween;
    private readonly double _stoichiometric;
    private readonly double _heatingValue;
    private readonly double _ignitionDelay;
    private readonly double _airHeld;
    private readonly double _ambient;
    private double _changing;
    private bool _cannotLight;
    private bool _cannotBurn;

    private Burner(PartReader reader)
        : base(reader)
    {
        _slots = (
            reader.Value("flame", Measure.Switch),
            reader.Value("mixture", Measure.Number),
            reader.Value("power", Dimension.Power),
            reader.Value("exit_temperature", Measure.Temperature),
            reader.Value("unburnt", Dimension.Mass),
            reader.Value("fuel_unlit", Measure.Switch));
        _pulsationSlots = (
            reader.Value("frequency", Dimension.Frequency),
            reader.Value("amplitude", Dimension.Pressure),
            reader.Value("mean_pressure", Dimension.Pressure));
        _feed = (
            reader.Term("air", Dimension.MassFlow),
            reader.Term("fuel", Dimension.MassFlow),
            reader.Term("spark", Measure.Switch),
            reader.Term("blows_out_when", Measure.Switch));
        _exit = (
            reader.Term("exit_temperature", Measure.Temperature),
            reader.Term("warm_up", Measure.Time, 10),
            reader.OptionalTerm("cool_down", Measure.Time));
        _pulsation = (
            reader.Term("frequency", Dimension.Frequency),
            reader.Term("amplitude", Dimension.Pressure),
            reader.Term("mean_pressure", Dimension.Pressure));
        _burnsBetween = reader.Fields.Interval("burns_between", Measure.Number) ?? new Interval(0.5, 2.5);
        _stoichiometric = reader.Positive("stoichiometric", Measure.Number, 15.6);
        _heatingValue = reader.Positive("heating_value", Dimension.Energy / Dimension.Mass, 46.3e6);
        _ignitionDelay = reader.Fields.Duration("ignition_delay") ?? 0.3;
        _airHeld = AirDensity * reader.Positive("volume", Dimension.Volume, 1e-3);
        _ambient = reader.Context.Ambient;

        var trial = reader.Context.Rig.Burners.Select(burner => burner.Trial).DefaultIfEmpty(8).Max();
        var limit = reader.Positive("unlit_limit", Measure.Time, trial + 2);
        reader.Forbid("fuel_unlit", limit, $"Fuel flows into {Name} with no flame for more than {Numbers.Format(limit)} s");
    }

    public override bool FollowsInputs => false;

    public override IReadOnlyList<PartFault> Faults => [_noIgnition, _flameOut];

    public override void Start(double[] values) => values[_slots.Exit] = _ambient;

    public override void Advance(double[] values, double dt)
    {
        var (air, fuel) = (Math.Max(0, _feed.Air.Evaluate(values)), _feed.Fuel.Evaluate(values));
        fuel = fuel >= LeastFuel ? fuel : 0;
        var mixture = fuel * _stoichiometric / Math.Max(air, LeastFuel);
        var canBurn = fuel > 0 && !_cannotBurn && _burnsBetween.Contains(mixture) && !(_feed.BlowsOut.Evaluate(values) > 0);
        var lit = NextFlame(values, canBurn, dt);
        values[_slots.Flame] = lit ? 1 : 0;
        values[_slots.Mixture] = mixture;
        values[_slots.FuelUnlit] = !lit && fuel > 0 ? 1 : 0;
        values[_slots.Power] = lit ? Math.Min(fuel, air / _stoichiometric) * _heatingValue : 0;

        // A well-stirred chamber: what flows through carries the unburnt fuel out.
        var (unburnt, flow) = (values[_slots.Unburnt], air + fuel);
        values[_slots.Unburnt] =
            lit ? 0 : flow > 0 ? Portable.Relax(unburnt, _airHeld * fuel / flow, dt, _airHeld / flow) : unburnt;

        var timeConstant = (lit ? _exit.WarmUp : _exit.CoolDown ?? _exit.WarmUp).Evaluate(values);
        Follow(values, _slots.Exit, lit ? _exit.Target.Evaluate(values) : _ambient, dt, timeConstant);
        values[_pulsationSlots.Frequency] = lit ? _pulsation.Frequency.Evaluate(values) : 0;
        Follow(values, _pulsationSlots.Amplitude, lit ? _pulsation.Amplitude.Evaluate(values) : 0, dt, PulsationGrowth);
        Follow(values, _pulsationSlots.Mean, lit ? _pulsation.Mean.Evaluate(values) : 0, dt, PulsationGrowth);
    }

    public override void SetFault(PartFault fault, bool active)
    {
        if (fault == _noIgnition)
        {
            _cannotLight = active;
        }
        else
        {
            _cannotBurn = active;
        }
    }

    private static void Follow(double[] values, int slot, double target, double dt, double timeConstant) =>
        values[slot] = Portable.Relax(values[slot], target, dt, timeConstant);

    private bool NextFlame(double[] values, bool canBurn, double dt)
    {
        var lit = values[_slots.Flame] > 0;
        var isChanging = lit ? !canBurn : canBurn && !_cannotLight && _feed.Spark.Evaluate(values) > 0;
        _changing = isChanging ? _changing + dt : 0;
        if (!isChanging || _changing < (lit ? (_cannotBurn ? 0 : FlameInertia) : _ignitionDelay) - 1e-9)
        {
            return lit;
        }

        _changing = 0;
        return !lit;
    }
}
