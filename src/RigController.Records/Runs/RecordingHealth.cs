namespace RigController.Records.Runs;

internal enum RecordingHealth
{
    Good,
    LowSpace,
    Dropping,
    Full,
    ReadOnly,
    Failing,
}

internal static class RecordingHealthWords
{
    public static string Words(this RecordingHealth health) => health switch
    {
        RecordingHealth.Good => "Recording.",
        RecordingHealth.LowSpace => "The data disk is nearly full.",
        RecordingHealth.Dropping => "The data disk is too slow: samples are being lost.",
        RecordingHealth.Full => "The data disk is full: free some space and logging resumes.",
        RecordingHealth.ReadOnly => "The data disk is read-only: nothing is being logged.",
        _ => "The data disk is failing: nothing is being logged.",
    };
}
