using RigController.Model.Diagnostics;
using RigController.Model.Expressions;

namespace RigController.Model.Rigs;

/// <summary>A burner's outputs, proofs and times (in seconds). Burners may share air and fuel outputs.</summary>
internal sealed record BurnerSpec
{
    public required string Name { get; init; }

    public required Place Place { get; init; }

    public required BurnerSignals Signals { get; init; }

    public required OutputSpec Air { get; init; }

    public required IReadOnlyList<OutputSpec> Fuel { get; init; }

    public required OutputSpec Igniter { get; init; }

    public required Expression AirProven { get; init; }

    public required Expression Flame { get; init; }

    /// <summary>A second proof, needed beside the flame to light and to stay lit.</summary>
    public required Expression? ConfirmedBy { get; init; }

    /// <summary>Settings held from the purge until the flame is proved.</summary>
    public required IReadOnlyList<(OutputSpec Output, double Value)> LowFire { get; init; }

    public required double ProveAirWithin { get; init; }

    public required double Purge { get; init; }

    public required double SparkLead { get; init; }

    public required double Trial { get; init; }

    public required int Attempts { get; init; }

    /// <summary>How long flame or air may be missing before the fuel is shut: at most 1 s.</summary>
    public required double FlameLoss { get; init; }

    public required double FlameOutWithin { get; init; }

    public required double PostPurge { get; init; }
}

/// <summary>
/// What expressions may read of a burner: <c>NAME.lit</c>, <c>.purging</c>, <c>.air_only</c>, <c>.locked_out</c>.
/// </summary>
internal sealed record BurnerSignals(Signal Lit, Signal Purging, Signal AirOnly, Signal LockedOut);
