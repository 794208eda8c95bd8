using RigController.Twin.Faults;

namespace RigController.Twin.Rehearsal;

/// <summary>How a case's verdict is known.</summary>
internal enum Basis
{
    Simulated,

    /// <summary>It first takes effect in the same tick, and in the same way, as a simulated one.</summary>
    Equivalent,

    /// <summary>It holds an output or a switch where it stays anyway.</summary>
    NoEffect,

    /// <summary>Nothing is decided on the input.</summary>
    OnlyLogged,
}

/// <summary>One row of the failure-modes table: a fault, or a pair, at one moment of one procedure.</summary>
/// <param name="Procedure">Its name.</param>
/// <param name="Moment">Where the first fault begins.</param>
/// <param name="Faults">Timed for a run at the rig's own tick.</param>
internal sealed record Case(string Procedure, Moment Moment, IReadOnlyList<Fault> Faults)
{
    public Basis Basis { get; init; }

    /// <summary>Seconds from the run's start at which it first makes a difference; NaN if it never does.</summary>
    public double Onset { get; init; } = double.NaN;

    /// <summary>Null if it makes no difference.</summary>
    public Verdict? Verdict { get; init; }

    /// <summary>The warnings that the run gives with no fault too, and that so say nothing of this one.</summary>
    public IReadOnlyList<string> UsualWarnings { get; init; } = [];

    public string Name => string.Join(" + ", Faults.Select(fault => fault.Name));

    public string Description => string.Join(" and ", Faults.Select(fault => fault.Description));

    /// <summary>Seconds from its onset until the outputs were made safe; NaN if nothing noticed it.</summary>
    public double TimeToSafe =>
        Verdict is null ? double.NaN : LosesPower ? 0 : Math.Round(Math.Max(0, Verdict.SafeAt - Onset), 6);

    /// <summary>What noticed it, in a few words; empty if nothing did.</summary>
    public string DetectedBy => Verdict switch
    {
        null => "",
        _ when LosesPower => "outputs lose power",
        { Cause: { } cause } => string.Join(", ", Verdict.Trips.Prepend(cause).Distinct()),
        _ => string.Join(", ", Verdict.Warnings.Except(UsualWarnings).Select(warning => $"{warning} (warning)")),
    };

    private bool LosesPower => Faults is [{ Kind: FaultKind.PowerLoss }];
}
