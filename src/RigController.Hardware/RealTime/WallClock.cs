namespace RigController.Hardware.RealTime;

internal static class WallClock
{
    private const int TimexSize = 256;
    private const int NotSynchronised = 5;

    /// <summary>Whether a time server has set the date. An all-zero request only reads the kernel's state.</summary>
    public static unsafe bool IsSynchronised
    {
        get
        {
            var request = stackalloc byte[TimexSize];
            return OperatingSystem.IsLinux() && Libc.AdjustTime(request) is >= 0 and not NotSynchronised;
        }
    }
}
