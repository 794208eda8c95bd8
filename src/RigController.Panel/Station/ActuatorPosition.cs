using RigController.Control.Link;
using RigController.Model.Rigs;

namespace RigController.Panel.Station;

internal static class ActuatorPosition
{
    /// <summary>The name of the position it is at, or <c>moving</c> or <c>unknown</c>.</summary>
    public static string PositionIn(this ActuatorSpec actuator, RigStatus status) => status.Values[actuator.Moving.Slot] > 0
        ? "moving"
        : actuator.Positions.FirstOrDefault(position => status.Values[position.At.Slot] > 0)?.Name ?? "unknown";
}
