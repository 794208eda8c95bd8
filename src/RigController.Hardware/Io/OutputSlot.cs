using RigController.Model.Rigs;
using RigController.Model.Wiring;

namespace RigController.Hardware.Io;

/// <summary>Carries one output's value from the tick to its bus thread.</summary>
internal sealed class OutputSlot(OutputSpec output)
{
    private double _wanted = SafeOf(output);

    public OutputSpec Output => output;

    public Connection Connection => output.Connection;

    public double Safe { get; } = SafeOf(output);

    /// <summary>Set by the tick. Anything that is not a number counts as the safe value.</summary>
    public double Wanted
    {
        get => Volatile.Read(ref _wanted);
        set => Volatile.Write(ref _wanted, double.IsFinite(value) ? value : Safe);
    }

    /// <summary>What the chip is meant to hold. Only its bus thread uses it.</summary>
    public double Target { get; set; } = SafeOf(output);

    // With nobody to time it, a proportioned relay can only be on or off.
    private static double SafeOf(OutputSpec output) =>
        output.Mode == OutputMode.Proportioned ? Math.Floor(output.Safe) : output.Safe;
}
