using RigController.Model.Diagnostics;
using RigController.Model.Rigs;
using RigController.Records.DataFiles;
using RigController.Twin.Files;
using RigController.Twin.Parts;

namespace RigController.Cli.Rehearsal;

/// <summary>Loads a rig's twin together with the measured files that it plays.</summary>
internal static class TwinFiles
{
    public static TwinSpec Load(RigModel rig) => TwinLoader.Load(rig, ReadRecording);

    /// <summary>Null if the rig has no twin, or if the findings hold errors.</summary>
    public static TwinSpec? Load(RigModel rig, Findings findings) => TwinLoader.Load(rig, findings, ReadRecording);

    private static Recorded ReadRecording(RecordingRequest request)
    {
        ReadOptions options =
            new() { TimeColumn = request.TimeColumn, TimeUnit = request.TimeUnit, Rate = request.Rate, Unit = request.Unit };
        var (times, values, unit) = DataFile.ReadSignal(request.Path, request.Column, options);
        return new Recorded(times, values, unit);
    }
}
