using RigController.Model.Diagnostics;

namespace RigController.Model.Wiring;

internal enum Pull
{
    None,
    Up,
    Down,
}

/// <summary>Where an input or output is wired.</summary>
/// <param name="Place">Where the file says so.</param>
/// <param name="Device">The chip or board it is on, if any.</param>
/// <param name="Gpio">The header pin it is on, if any; a drive's step pin.</param>
/// <param name="ActiveLow">Whether a low level means on.</param>
internal sealed record Connection(Place Place, DeviceSpec? Device, int? Gpio, bool ActiveLow)
{
    /// <summary>The <see cref="Channel"/> of a converter's own cold-junction sensor.</summary>
    public const int ColdJunctionChannel = -1;

    public int Channel { get; init; }

    /// <summary>The pull that an input turns on, or the resistor fitted to an output.</summary>
    public Pull Pull { get; init; }

    /// <summary>It counts pulses on its pin, and <see cref="Scale"/> turns their frequency into its value.</summary>
    public bool IsCounter { get; init; }

    /// <summary>Between its value and its signal: volts, amperes, hertz or a duty cycle.</summary>
    public Scale Scale { get; init; } = Scale.Identity;

    /// <summary>What lies between the signal and the converter's terminal.</summary>
    public Conditioning Conditioning { get; init; } = Conditioning.None;

    public bool Differential { get; init; }

    /// <summary>Volts either side of zero, on a part with ranges; otherwise 0.</summary>
    public double FullScale { get; init; }

    /// <summary>The letter of its thermocouple's type, if it is one.</summary>
    public char? Thermocouple { get; init; }

    /// <summary>The input that measures the cold junction of a thermocouple on a plain ADC.</summary>
    public string? ColdJunctionInput { get; init; }

    /// <summary>Kelvin at that junction, where no input measures it.</summary>
    public double ColdJunctionTemperature { get; init; }

    public double? PwmFrequency { get; init; }

    public int? DirectionGpio { get; init; }

    /// <summary>A drive's direction pin is low, not high, for positive speeds.</summary>
    public bool Reversed { get; init; }

    /// <summary>Whether its device delivers samples in blocks.</summary>
    public bool IsPaced => Device is { Part.IsPaced: true };

    /// <summary>False for something that exists only in simulation.</summary>
    public bool IsWired => Device is not null || Gpio is not null;

    /// <summary>It is a plain line of the header's GPIO chip.</summary>
    public bool IsHeaderLine => Gpio is not null && PwmFrequency is null;

    /// <summary>A current loop with a live zero, so that too little current means a broken wire.</summary>
    public bool IsLiveZeroLoop => Conditioning.Shunt > 0 && Scale != Scale.Identity && Scale.Signals.Low >= 3.9e-3;

    /// <summary>The volts at the converter's terminal that stand for a value.</summary>
    public double VoltsFor(double value) => Conditioning.ToVolts(Scale.Invert(value));
}

/// <summary>Terminal volts = offset + gain × signal, where a current first becomes volts across the shunt.</summary>
/// <param name="Gain">Terminal volts per volt of signal.</param>
/// <param name="Offset">Volts at the terminal with no signal.</param>
/// <param name="Shunt">Ohms; 0 for a voltage signal.</param>
internal sealed record Conditioning(double Gain, double Offset, double Shunt)
{
    public static readonly Conditioning None = new(1, 0, 0);

    private double VoltsPerUnit => Gain * (Shunt > 0 ? Shunt : 1);

    public double ToVolts(double signal) => Offset + (signal * VoltsPerUnit);

    public double ToSignal(double volts) => (volts - Offset) / VoltsPerUnit;
}
