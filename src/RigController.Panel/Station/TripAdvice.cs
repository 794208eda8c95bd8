using RigController.Control.Link;
using RigController.Model.Rigs;

namespace RigController.Panel.Station;

internal static class TripAdvice
{
    /// <summary>What the operator should do about the latched trip.</summary>
    public static string For(RigModel rig, RigStatus status) => status.TripCause switch
    {
        _ when status.Run.IsActive => "Wait for the shutdown steps to finish.",
        var cause when rig.Inputs.Any(input => input.Name == cause) => "Reset once it reads again.",
        var cause when rig.Outputs.Any(output => output.Name == cause) => "Find out why that output stayed on, then reset.",
        var cause when rig.Burners.Any(burner => burner.Name == cause) =>
            "Check the gas, air, igniter and flame sensor. Ventilate, then reset.",
        var cause when rig.Axes.Any(axis => axis.Name == cause) || rig.Actuators.Any(actuator => actuator.Name == cause) =>
            "Look for a jam or a failed switch. Keep hands clear, then reset.",
        _ => "Remove the cause, check the rig, then reset.",
    };
}
