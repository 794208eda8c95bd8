using RigController.Model.Diagnostics;

namespace RigController.Hardware.Buses;

/// <summary>Keeps a problem and its fix apart inside the exception, so that <c>rig doctor</c> can list them.</summary>
internal static class DeviceTrouble
{
    public static BadInputException Raise(string problem, string fix) =>
        new($"{problem} {fix}") { Data = { [typeof(DeviceTrouble)] = (problem, fix) } };

    public static (string Problem, string Fix) Of(BadInputException error) =>
        error.Data[typeof(DeviceTrouble)] as (string, string)? ?? (error.Message, "Mend that, then try again.");
}
