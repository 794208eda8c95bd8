using RigController.Records.Storage;

namespace RigController.Records.Tests.Journal;

/// <summary>Real files on a disk that can fill up, turn read-only or hang. It skips real syncs, for speed.</summary>
internal sealed class TroubledDisk : IDisk
{
    public long Free { get; set; } = 1L << 40;

    public bool IsReadOnly { get; set; }

    /// <summary>Runs in every sync of a file.</summary>
    public Action? Syncing { get; set; }

    public void CreateFolder(string path) => Disk.Real.CreateFolder(Writable(path));

    public void SyncFolder(string path)
    {
    }

    public IDiskFile CreateFile(string path) => new TroubledFile(this, Disk.Real.CreateFile(Writable(path)));

    public void Rename(string from, string to) => Disk.Real.Rename(from, Writable(to));

    public IDisposable Hold(string path, int bytes)
    {
        var held = new Held(this, Disk.Real.Hold(Writable(path), 0), bytes);
        Free -= bytes;
        return held;
    }

    private string Writable(string path) => IsReadOnly ? throw new IOException($"Read-only file system : '{path}'") : path;

    private sealed class Held(TroubledDisk disk, IDisposable hold, int bytes) : IDisposable
    {
        public void Dispose()
        {
            hold.Dispose();
            disk.Free += bytes;
            bytes = 0;
        }
    }

    private sealed class TroubledFile(TroubledDisk disk, IDiskFile file) : IDiskFile
    {
        private long _length;

        public long FreeBytes => disk.Free;

        public DiskFault Write(ReadOnlySpan<byte> bytes, long offset)
        {
            if (disk.IsReadOnly)
            {
                return DiskFault.ReadOnly;
            }

            // As on a real disk, the part that fits is written.
            var fits = (int)Math.Min(bytes.Length, _length + disk.Free - offset);
            var grown = Math.Max(0, offset + fits - _length);
            _length += grown;
            disk.Free -= grown;
            return file.Write(bytes[..fits], offset) is var fault && fits < bytes.Length ? DiskFault.Full : fault;
        }

        public DiskFault Sync()
        {
            disk.Syncing?.Invoke();
            return DiskFault.None;
        }

        public void Dispose() => file.Dispose();
    }
}
