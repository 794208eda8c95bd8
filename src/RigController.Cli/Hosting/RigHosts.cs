using RigController.Cli.Hosting.Remote;
using RigController.Model.Rigs;
using RigController.Records.Runs;

namespace RigController.Cli.Hosting;

/// <summary>Every way to get a running rig. Each throws <c>BadInputException</c> for bad input or missing hardware.</summary>
internal static class RigHosts
{
    /// <summary>On the twin: in this process, unless some parts are real.</summary>
    public static IRigHost Simulated(RigModel rig, string dataFolder, Simulation options) =>
        options.Real.Count > 0 ? Separate(rig, dataFolder, options) : LocalHost.OnTwin(rig, new DataFolder(dataFolder), options);

    /// <summary>On hardware: joins the control process that holds the rig, or starts one.</summary>
    public static IRigHost Hardware(RigModel rig, string dataFolder, HardwareUse options) =>
        new RemoteHost(rig, new ControlFinder(rig, new DataFolder(dataFolder), simulation: null), options);

    /// <summary>On the twin, in a control process of its own as on hardware.</summary>
    public static IRigHost Separate(RigModel rig, string dataFolder, Simulation options) => new RemoteHost(
        rig,
        new ControlFinder(rig, new DataFolder(dataFolder), options),
        new HardwareUse { AnswersPrompts = options.AnswersPrompts, IsStation = options.IsStation });
}
