using RigController.Model.Diagnostics;
using RigController.Model.Wiring;

namespace RigController.Model.Panels;

/// <summary>A pin of the header, or of the panel's own PCF8574.</summary>
internal sealed record PanelPin(string Use, int Number, bool IsOnExpander, Place Place);

/// <summary>The display and controls at the rig. STOP is not among them: it belongs to the control process.</summary>
internal sealed record PanelSpec
{
    public required Place Place { get; init; }

    public required Bus Bus { get; init; }

    public required int LcdAddress { get; init; }

    public required int? ExpanderAddress { get; init; }

    /// <summary>The encoder's A and B, which are always on the header.</summary>
    public required IReadOnlyList<PanelPin> Encoder { get; init; }

    public required PanelPin? Push { get; init; }

    public required PanelPin? Start { get; init; }

    public required PanelPin? ArmPin { get; init; }

    /// <summary>The arm key's name, where it is one of the rig's inputs so that interlocks can use it too.</summary>
    public required string? ArmInput { get; init; }

    public required PanelPin? ReadyLamp { get; init; }

    public required PanelPin? RunningLamp { get; init; }

    public required PanelPin? TrippedLamp { get; init; }

    public required PanelPin? Buzzer { get; init; }

    public bool HasArmKey => ArmPin is not null || ArmInput is not null;

    public IEnumerable<PanelPin> Switches => Encoder.Concat([Push, Start, ArmPin]).OfType<PanelPin>();

    public IEnumerable<PanelPin> Indicators => new[] { ReadyLamp, RunningLamp, TrippedLamp, Buzzer }.OfType<PanelPin>();

    public IEnumerable<PanelPin> Pins => Switches.Concat(Indicators);
}
