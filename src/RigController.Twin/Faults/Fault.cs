using RigController.Model.Units;
using RigController.Twin.Files;
using RigController.Twin.Parts;

namespace RigController.Twin.Faults;

internal enum FaultKind
{
    Open,
    Short,
    Stuck,
    Detached,
    Loose,
    Dropout,
    Forced,
    StuckOn,
    StuckOff,
    Hung,
    Part,
    Mishap,
    Stop,
    Dead,
    PowerLoss,
}

/// <summary>One thing that goes wrong in a simulated run.</summary>
/// <param name="Kind">What sort of thing.</param>
/// <param name="Target">The name of what fails.</param>
/// <param name="Index">Its place among the inputs, the outputs, the twin's parts or its own faults; otherwise -1.</param>
/// <param name="Name">The fault as <c>--fault</c> spells it, without a time.</param>
/// <param name="Description">The fault in words: "plate falls off".</param>
internal sealed record Fault(FaultKind Kind, string Target, int Index, string Name, string Description) : IImmutable
{
    /// <summary>Seconds from the run's start.</summary>
    public double At { get; init; }

    /// <summary>How long it lasts, if it passes.</summary>
    public double? Lasts { get; init; }

    /// <summary>A forced reading, in SI.</summary>
    public double Value { get; init; }

    public PartFault? OfPart { get; init; }

    public bool IsOfInput => Kind <= FaultKind.Forced;

    public bool IsOfOutput => Kind is FaultKind.StuckOn or FaultKind.StuckOff;

    public bool EndsController => Kind is FaultKind.Dead or FaultKind.PowerLoss;

    /// <summary>As <c>--fault</c> takes it.</summary>
    public override string ToString() =>
        $"{Name}@{Numbers.Format(At, 12)}s{(Lasts is { } lasts ? $"+{Numbers.Format(lasts, 12)}s" : "")}";
}
