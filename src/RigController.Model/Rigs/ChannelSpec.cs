using RigController.Model.Expressions;
using RigController.Model.Units;
using RigController.Model.Wiring;

namespace RigController.Model.Rigs;

/// <summary>Something sampled at a steady rate. Switches are journaled as events, all others as samples.</summary>
internal abstract record ChannelSpec
{
    public required Signal Signal { get; init; }

    /// <summary>A label for people; the name if the file gives none.</summary>
    public required string Title { get; init; }

    /// <summary>Journal it only during captures.</summary>
    public required bool CapturesOnly { get; init; }

    public string Name => Signal.Name;

    public double Rate => Signal.Rate;

    public bool IsSwitch => Signal.Measure.IsSwitch;
}

internal sealed record InputSpec : ChannelSpec
{
    public required Connection Connection { get; init; }

    /// <summary>Arrives in blocks: its device paces it, or it is faster than the tick.</summary>
    public required bool IsFast { get; init; }

    public required Interval Range { get; init; }

    /// <summary>How many invalid samples in a row are skipped.</summary>
    public required int Tolerate { get; init; }

    /// <summary>The age in seconds past which a reading is invalid.</summary>
    public required double StaleAfter { get; init; }

    /// <summary>Seconds for which a switch must hold a new level.</summary>
    public required double Debounce { get; init; }

    /// <summary>The sensor's limit of error (95%) in SI; 0 if not stated. It adds to the relative one.</summary>
    public required double Accuracy { get; init; }

    /// <summary>The limit of error as a fraction of the reading in its own unit; 0 if not stated.</summary>
    public required double RelativeAccuracy { get; init; }
}

internal abstract record DerivedSpec : ChannelSpec;

/// <summary>A channel computed every tick, and journaled at its rate.</summary>
internal sealed record FormulaSpec(Expression Value) : DerivedSpec;

/// <summary>Heat flux into a semi-infinite wall, one value for each sample of its surface temperature.</summary>
internal sealed record HeatFluxSpec(Signal Surface, double Effusivity) : DerivedSpec
{
    /// <summary>The effusivity's limit of error (95%) as a fraction; 0 if not stated.</summary>
    public double RelativeAccuracy { get; init; }
}
