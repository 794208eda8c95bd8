namespace RigController.Model.Units;

/// <summary>Powers of the SI base units. They may be halves: effusivity holds the square root of time.</summary>
internal readonly record struct Dimension(float Kilogram, float Metre, float Second, float Kelvin, float Ampere)
{
    public static readonly Dimension None;
    public static readonly Dimension Mass = new(1, 0, 0, 0, 0);
    public static readonly Dimension Length = new(0, 1, 0, 0, 0);
    public static readonly Dimension Time = new(0, 0, 1, 0, 0);
    public static readonly Dimension Temperature = new(0, 0, 0, 1, 0);
    public static readonly Dimension Current = new(0, 0, 0, 0, 1);
    public static readonly Dimension Frequency = None / Time;
    public static readonly Dimension Area = Length * Length;
    public static readonly Dimension Volume = Area * Length;
    public static readonly Dimension Speed = Length / Time;
    public static readonly Dimension Acceleration = Speed / Time;
    public static readonly Dimension Force = Mass * Acceleration;
    public static readonly Dimension Pressure = Force / Area;
    public static readonly Dimension Energy = Force * Length;
    public static readonly Dimension Power = Energy / Time;
    public static readonly Dimension Voltage = Power / Current;
    public static readonly Dimension Resistance = Voltage / Current;
    public static readonly Dimension Density = Mass / Volume;
    public static readonly Dimension MassFlow = Mass / Time;
    public static readonly Dimension VolumeFlow = Volume / Time;
    public static readonly Dimension HeatFlux = Power / Area;
    public static readonly Dimension HeatCapacity = Energy / Temperature;
    public static readonly Dimension SpecificHeat = HeatCapacity / Mass;
    public static readonly Dimension Conductance = Power / Temperature;
    public static readonly Dimension Conductivity = Conductance / Length;
    public static readonly Dimension HeatTransferCoefficient = Conductance / Area;
    public static readonly Dimension Effusivity = HeatTransferCoefficient * Time.Pow(0.5);

    private static readonly (Dimension Dimension, string Name, string Symbol)[] _named =
    [
        (None, "a plain number", ""),
        (Mass, "a mass", "kg"),
        (Length, "a length", "m"),
        (Time, "a time", "s"),
        (Temperature, "a temperature", "K"),
        (Current, "a current", "A"),
        (Frequency, "a frequency", "Hz"),
        (Area, "an area", "m2"),
        (Volume, "a volume", "m3"),
        (Speed, "a speed", "m/s"),
        (Acceleration, "an acceleration", "m/s2"),
        (Force, "a force", "N"),
        (Pressure, "a pressure", "Pa"),
        (Energy, "an energy", "J"),
        (Power, "a power", "W"),
        (Voltage, "a voltage", "V"),
        (Resistance, "a resistance", "ohm"),
        (Density, "a density", "kg/m3"),
        (MassFlow, "a mass flow", "kg/s"),
        (VolumeFlow, "a volume flow", "m3/s"),
        (HeatFlux, "a heat flux", "W/m2"),
        (HeatCapacity, "a heat capacity", "J/K"),
        (SpecificHeat, "a specific heat", "J/(kg*K)"),
        (Conductance, "a conductance", "W/K"),
        (Conductivity, "a conductivity", "W/(m*K)"),
        (HeatTransferCoefficient, "a heat-transfer coefficient", "W/(m2*K)"),
        (Effusivity, "an effusivity", "W*s^0.5/(m2*K)"),
        (Temperature / Time, "a rate of temperature change", "K/s"),
        (Pressure / Time, "a rate of pressure change", "Pa/s"),
    ];

    /// <summary>The SI unit as a rig file would write it; empty for a plain number.</summary>
    public string SiSymbol => Named?.Symbol ?? string.Join('*', Factors());

    /// <summary>What this measures, for messages: "a pressure".</summary>
    public string Description => Named?.Name ?? $"a quantity in {SiSymbol}";

    private (string Name, string Symbol)? Named
    {
        get
        {
            foreach (var (dimension, name, symbol) in _named)
            {
                if (dimension == this)
                {
                    return (name, symbol);
                }
            }

            return null;
        }
    }

    public static Dimension operator *(Dimension a, Dimension b) =>
        new(a.Kilogram + b.Kilogram, a.Metre + b.Metre, a.Second + b.Second, a.Kelvin + b.Kelvin, a.Ampere + b.Ampere);

    public static Dimension operator /(Dimension a, Dimension b) => a * b.Pow(-1);

    public Dimension Pow(double exponent)
    {
        var power = (float)exponent;
        return new(Kilogram * power, Metre * power, Second * power, Kelvin * power, Ampere * power);
    }

    public override string ToString() => SiSymbol;

    private IEnumerable<string> Factors()
    {
        (string Symbol, float Power)[] all = [("kg", Kilogram), ("m", Metre), ("s", Second), ("K", Kelvin), ("A", Ampere)];
        return all.Where(f => f.Power != 0).Select(f => f.Power == 1 ? f.Symbol : $"{f.Symbol}^{Numbers.Format(f.Power)}");
    }
}
