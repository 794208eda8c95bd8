using System.Runtime.InteropServices;

namespace RigController.Records.Storage;

/// <summary>What .NET does not offer: syncing a folder, dropping cached pages, and failing without an exception.</summary>
internal static unsafe partial class Libc
{
    public const int ReadOnlyCloseOnExec = 0x80000;
    public const int DontNeed = 4;
    public const int Interrupted = 4;
    public const int NotSupported = 22;

    /// <summary>The offsets and structures here are those of 64-bit Linux. Other systems use .NET's own calls.</summary>
    public static bool IsAvailable => OperatingSystem.IsLinux() && Environment.Is64BitProcess;

    public static DiskFault FaultOf(int errno) => errno switch
    {
        27 or 28 or 122 => DiskFault.Full, // EFBIG, ENOSPC, EDQUOT
        1 or 13 or 30 => DiskFault.ReadOnly, // EPERM, EACCES, EROFS
        _ => DiskFault.Failing,
    };

    public static long FreeBytes(SafeHandle file)
    {
        // struct statvfs has f_frsize second and f_bavail fifth.
        var fields = stackalloc long[32];
        return VolumeStatus(Descriptor(file), fields) == 0 ? fields[1] * fields[4] : long.MaxValue;
    }

    public static int Descriptor(SafeHandle file) => (int)file.DangerousGetHandle();

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8, SetLastError = true)]
    public static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "close")]
    public static partial int Close(int descriptor);

    [LibraryImport("libc", EntryPoint = "fsync", SetLastError = true)]
    public static partial int Sync(int descriptor);

    [LibraryImport("libc", EntryPoint = "pwrite", SetLastError = true)]
    public static partial nint Write(int descriptor, ReadOnlySpan<byte> bytes, nint count, long offset);

    [LibraryImport("libc", EntryPoint = "posix_fadvise")]
    public static partial int Advise(int descriptor, long offset, long length, int advice);

    [LibraryImport("libc", EntryPoint = "fstatvfs")]
    private static partial int VolumeStatus(int descriptor, long* fields);
}
