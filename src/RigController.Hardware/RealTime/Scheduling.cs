namespace RigController.Hardware.RealTime;

/// <summary>Asks Linux for what a deadline needs. Each request may be refused, and says so.</summary>
internal static class Scheduling
{
    public const int TickPriority = 80;

    private const int Fifo = 1;
    private const int ResetOnFork = 0x40000000;
    private const int LockCurrent = 1;
    private const int LockFuture = 2;
    private const int LockOnFault = 4;
    private const string IsolatedCores = "/sys/devices/system/cpu/isolated";

    /// <summary>Gives the calling thread SCHED_FIFO. Threads that it starts do not inherit it.</summary>
    public static bool TryRealTime(int priority) =>
        OperatingSystem.IsLinux() && Libc.SetScheduler(0, Fifo | ResetOnFork, priority) == 0;

    /// <summary>Keeps every page that the process touches in memory. The runtime reserves far more than it touches.</summary>
    public static bool TryLockMemory() =>
        OperatingSystem.IsLinux() && Libc.LockAllMemory(LockCurrent | LockFuture | LockOnFault) == 0;

    public static bool UnlockMemory() => Libc.UnlockAllMemory() == 0;

    /// <summary>Moves the calling thread to the last core that <c>isolcpus</c> set aside, if there is one.</summary>
    public static bool TryIsolatedCore() =>
        File.Exists(IsolatedCores)
        && int.TryParse(File.ReadAllText(IsolatedCores).Split(',', '-')[^1], out var core)
        && core < 64
        && Libc.SetAffinity(0, sizeof(ulong), 1UL << core) == 0;
}
