using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace RigController.Records.Storage;

/// <summary>The machine's own file system.</summary>
internal sealed class Disk : IDisk
{
    public static Disk Real { get; } = new();

    /// <summary>Whether some process still has what <see cref="Hold"/> gave it.</summary>
    public static bool IsHeld(string path)
    {
        try
        {
            if (File.Exists(path))
            {
                File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete).Dispose();
            }

            return false;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return error is not (FileNotFoundException or DirectoryNotFoundException or UnauthorizedAccessException);
        }
    }

    /// <summary>Takes a lock that other processes respect. Null if it stays taken, or the disk is read-only.</summary>
    public static IDisposable? TryLock(string path, TimeSpan patience)
    {
        for (var until = Environment.TickCount64 + patience.TotalMilliseconds; ; Thread.Sleep(5))
        {
            try
            {
                return File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.None);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                if (error is UnauthorizedAccessException || !File.Exists(path) || Environment.TickCount64 > until)
                {
                    return null;
                }
            }
        }
    }

    /// <summary>Syncs a file, then drops it from the kernel's cache where that can be done.</summary>
    public static void SyncAndForget(string path)
    {
        using var handle = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
        using var file = Wrap(handle, path);
        Durable.Check(file.Sync(), path);
        if (Libc.IsAvailable)
        {
            _ = Libc.Advise(Libc.Descriptor(handle), 0, 0, Libc.DontNeed);
        }
    }

    public void CreateFolder(string path) => Directory.CreateDirectory(path);

    public void SyncFolder(string path)
    {
        if (!Libc.IsAvailable || Libc.Open(path, Libc.ReadOnlyCloseOnExec) is not (>= 0 and var folder))
        {
            return;
        }

        var errno = Libc.Sync(folder) == 0 ? 0 : Marshal.GetLastPInvokeError();
        _ = Libc.Close(folder);
        if (errno is not (0 or Libc.NotSupported))
        {
            throw new IOException($"{path} cannot be synced: {Marshal.GetPInvokeErrorMessage(errno)}.");
        }
    }

    public IDiskFile CreateFile(string path) =>
        Wrap(File.OpenHandle(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read | FileShare.Delete), path);

    public void Rename(string from, string to) => File.Move(from, to, overwrite: true);

    public IDisposable Hold(string path, int bytes) =>
        File.OpenHandle(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, FileOptions.DeleteOnClose, bytes);

    private static IDiskFile Wrap(SafeFileHandle handle, string path) =>
        Libc.IsAvailable ? new LinuxFile(handle) : new PortableFile(handle, new DriveInfo(Path.GetDirectoryName(path)!));

    private sealed class LinuxFile(SafeFileHandle handle) : IDiskFile
    {
        public long FreeBytes => Libc.FreeBytes(handle);

        public DiskFault Write(ReadOnlySpan<byte> bytes, long offset)
        {
            while (!bytes.IsEmpty)
            {
                var written = (int)Libc.Write(Libc.Descriptor(handle), bytes, bytes.Length, offset);
                if (written > 0)
                {
                    bytes = bytes[written..];
                    offset += written;
                }
                else if (Marshal.GetLastPInvokeError() is var errno and not Libc.Interrupted)
                {
                    return Libc.FaultOf(errno);
                }
            }

            return DiskFault.None;
        }

        public DiskFault Sync() =>
            Libc.Sync(Libc.Descriptor(handle)) == 0 ? DiskFault.None : Libc.FaultOf(Marshal.GetLastPInvokeError());

        public void Dispose() => handle.Dispose();
    }

    private sealed class PortableFile(SafeFileHandle handle, DriveInfo drive) : IDiskFile
    {
        public long FreeBytes => drive.AvailableFreeSpace;

        public DiskFault Write(ReadOnlySpan<byte> bytes, long offset)
        {
            try
            {
                RandomAccess.Write(handle, bytes, offset);
                return DiskFault.None;
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                return error is UnauthorizedAccessException ? DiskFault.ReadOnly
                    : drive.IsReady && FreeBytes < bytes.Length ? DiskFault.Full
                    : DiskFault.Failing;
            }
        }

        public DiskFault Sync()
        {
            try
            {
                RandomAccess.FlushToDisk(handle);
                return DiskFault.None;
            }
            catch (IOException)
            {
                return DiskFault.Failing;
            }
        }

        public void Dispose() => handle.Dispose();
    }
}
