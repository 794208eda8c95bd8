using RigController.Analysis.Sensors;
using RigController.Control.Seams;
using RigController.Model.Rigs;
using RigController.Model.Units;
using RigController.Model.Wiring;

namespace RigController.Twin.Emulators;

/// <summary>A sensor's wires where they reach a chip: what the sensor feels, and the volts that makes.</summary>
internal sealed class Lead(InputSpec input)
{
    // An open input drifts to the supply, beyond every converter's range.
    private const double Rail = 100;
    private const double Room = 295;
    private const int Remembered = 4096;

    private readonly double[] _history = new double[input.IsFast ? Remembered : 0];
    private readonly double[] _block = new double[input.IsFast ? Remembered : 0];
    private readonly ThermocoupleType? _type = input.Connection.Thermocouple is { } letter ? TypeOf(letter) : null;
    private long _newest = -1;

    public Connection Connection => input.Connection;

    /// <summary>The sensor's value in SI, or what is wrong with it.</summary>
    public Reading Sensed { get; set; } = new(input.Signal.Measure.Dimension == Dimension.Temperature ? Room : 0);

    /// <summary>Where set, the value at any time in seconds, in place of <see cref="Sensed"/>.</summary>
    public Func<double, double>? Waveform { get; set; }

    /// <summary>The sensor at its cold junction, for a thermocouple on a plain ADC.</summary>
    public Lead? ColdJunction { get; set; }

    // The terminals still have a temperature when their sensor has failed.
    private double JunctionTemperature => ColdJunction is null ? Connection.ColdJunctionTemperature
        : ColdJunction.Sensed.Status == SampleStatus.Valid ? ColdJunction.Sensed.Value
        : Room;

    public static ThermocoupleType TypeOf(char letter) => (ThermocoupleType)"BEJKNRST".IndexOf(letter, StringComparison.Ordinal);

    /// <summary>Takes what the plant's sensor gives in this tick.</summary>
    public void Follow(IRigIo plant)
    {
        if (!input.IsFast)
        {
            Sensed = plant.Read(input.Signal.Index);
            return;
        }

        var block = plant.ReadBlock(input.Signal.Index, _block);
        for (var i = 0; i < block.Count; i++)
        {
            _newest = block.FirstIndex + i;
            _history[_newest % Remembered] = _block[i];
            Sensed = new Reading(_block[i], double.IsNaN(_block[i]) ? block.Fault : SampleStatus.Valid);
        }
    }

    /// <summary>A thermocouple's own voltage, with its cold junction at that temperature.</summary>
    public double Emf(double value, double coldJunction) =>
        Thermocouple.TryEmf(_type!.Value, value, out var hot) && Thermocouple.TryEmf(_type.Value, coldJunction, out var cold)
            ? hot - cold
            : Rail;

    /// <summary>The volts at an ADC's terminal, at a time in seconds.</summary>
    public double Volts(double time)
    {
        if (Sensed.Status != SampleStatus.Valid)
        {
            return Connection.Conditioning.Shunt > 0 || Sensed.Status == SampleStatus.ShortToGround ? 0 : Rail;
        }

        var recorded = Math.Clamp((long)Math.Round(time * input.Rate), Math.Min(0, _newest), _newest);
        var value = Waveform?.Invoke(time) ?? (_newest < 0 ? Sensed.Value : _history[recorded % Remembered]);
        return _type is null
            ? Connection.VoltsFor(value)
            : Connection.Conditioning.ToVolts(Emf(value, JunctionTemperature));
    }
}
