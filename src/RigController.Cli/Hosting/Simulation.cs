namespace RigController.Cli.Hosting;

/// <summary>How to run a rig on its twin.</summary>
internal sealed record Simulation
{
    public const double SlowestSpeed = 0.001;
    public const double FastestSpeed = 1e6;

    /// <summary>Simulated seconds in each real one. Null runs as fast as possible.</summary>
    public double? Speed { get; init; }

    public int Seed { get; init; } = 1;

    public IReadOnlyList<string> Faults { get; init; } = [];

    /// <summary>Whether prompts take their defaults.</summary>
    public bool AnswersPrompts { get; init; }

    /// <summary>A station ticks between runs too, and keeps a latch of its own across restarts.</summary>
    public bool IsStation { get; init; }

    /// <summary>Devices, inputs and outputs that are real while the rest is the twin.</summary>
    public IReadOnlyList<string> Real { get; init; } = [];
}

/// <summary>How to run a rig on its hardware.</summary>
internal sealed record HardwareUse
{
    /// <summary>Whether prompts take their defaults.</summary>
    public bool AnswersPrompts { get; init; }

    /// <summary>A station reconnects by itself, and its runs outlive it.</summary>
    public bool IsStation { get; init; }
}
