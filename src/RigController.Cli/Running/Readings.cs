using RigController.Control.Link;
using RigController.Control.Seams;
using RigController.Control.Sensing;
using RigController.Model.Expressions;

namespace RigController.Cli.Running;

internal static class Readings
{
    /// <summary>A value with its unit, or what is wrong with it: an invalid one never shows as a number.</summary>
    public static string Words(Signal signal, RigStatus status) =>
        signal.Kind == SignalKind.Input && status.Inputs[signal.Index] is var fault and not SampleStatus.Valid
            ? fault.Words()
            : signal.Format(status.Values[signal.Slot], digits: 4);
}
