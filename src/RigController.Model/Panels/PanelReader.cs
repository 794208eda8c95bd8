using RigController.Model.Diagnostics;
using RigController.Model.Yaml;

namespace RigController.Model.Panels;

internal sealed record PanelSpec(Place Place);

/// <summary>Reads the <c>panel</c> section: the display and controls at the rig.</summary>
internal static class PanelReader
{
    public static readonly Shape Shape = new("the panel", "The display and controls at the rig.", new Key("lcd", "The display."));

    public static PanelSpec? Read(Fields rig) => rig.Section("panel", Shape) is { } panel ? new PanelSpec(panel.Place) : null;
}
