namespace RigController.Records.Runs;

/// <summary>The names inside a run's folder.</summary>
internal static class RunFiles
{
    public const string Header = "run.json";
    public const string Journal = "journal.bin";
    public const string Hold = "writing.lock";
    public const string Rig = "rig";
    public const string Results = "results";
    public const string Notes = "notes";
    public const string Tags = "tags.txt";
    public const string Cameras = "cameras";

    /// <summary>Ends the name of what is exported from a simulated run.</summary>
    public const string SimulatedMark = "-simulated";
}
