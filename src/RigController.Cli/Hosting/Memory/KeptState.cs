using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using RigController.Control.Seams;
using RigController.Records.Runs;
using RigController.Records.Storage;

namespace RigController.Cli.Hosting.Memory;

/// <summary>What a rig must still know after a restart or a power cut.</summary>
/// <param name="TripCause">The latched trip.</param>
/// <param name="TripDetail">What happened, in a sentence.</param>
/// <param name="OpenRun">A run that began and has not been seen to end.</param>
/// <param name="InterruptedRun">One that turned out to have no end, until the next run.</param>
internal readonly record struct KeptState(
    string? TripCause = null, string? TripDetail = null, string? OpenRun = null, string? InterruptedRun = null)
{
    public const string DamagedCause = "latch";

    private const int Format = 1;
    private const int LargestFile = 1 << 16;

    /// <summary>A file that cannot be understood may have held a trip, so it reads as one.</summary>
    public static KeptState Read(string path)
    {
        try
        {
            if (new FileInfo(path).Length <= LargestFile && JsonNode.Parse(File.ReadAllText(path)) is JsonObject state
                && (int?)state["format"] == Format)
            {
                return new KeptState((string?)state["trip_cause"], (string?)state["trip_detail"], (string?)state["open_run"])
                {
                    InterruptedRun = (string?)state["interrupted_run"],
                };
            }
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException && !Directory.Exists(path))
        {
            return default;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException or FormatException
            or IOException or UnauthorizedAccessException)
        {
        }

        return new KeptState(DamagedCause, $"{path} cannot be read, so a trip may be latched. Check the rig, then reset.");
    }

    /// <summary>Settles an open run by its journal, which has its trip even if this file was not written in time.</summary>
    public KeptState Settled(DataFolder data)
    {
        if (OpenRun is null)
        {
            return this;
        }

        var run = data.TryOpen(OpenRun);
        var hasEnded = run?.Status().Outcome is not (null or Outcome.Interrupted);
        var trip = TripCause is null ? run?.Events().FirstOrDefault(happening => happening.Kind == EventKind.Trip) : null;
        return new KeptState(TripCause ?? trip?.Name, TripDetail ?? trip?.Text, InterruptedRun: hasEnded ? null : OpenRun);
    }

    /// <summary>Replaces the file in one step, and returns once the disk has it.</summary>
    public void Write(IDisk disk, string path)
    {
        JsonObject state = new()
        {
            ["format"] = Format,
            ["trip_cause"] = TripCause,
            ["trip_detail"] = TripDetail,
            ["open_run"] = OpenRun,
            ["interrupted_run"] = InterruptedRun,
        };
        disk.Replace(path, Encoding.UTF8.GetBytes(state.ToJsonString() + "\n"));
    }
}
