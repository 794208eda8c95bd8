using RigController.Records.Storage;

namespace RigController.Records.Tests.Journal;

/// <summary>
/// A disk that promises no more than POSIX does. When the power goes, each sector written since its file's last sync is kept,
/// zeroed or left as rubbish, in any order; the file's length is anywhere between; and a name whose folder was not
/// synced may be gone.
/// </summary>
internal sealed class PowerCutDisk(Random random) : IDisk
{
    private const int Sector = 512;

    private readonly Dictionary<string, ModelFile?> _entries = [];
    private readonly HashSet<string> _unsyncedNames = [];

    /// <summary>Called in the middle of each sync, before it has taken effect.</summary>
    public Action? Syncing { get; set; }

    /// <summary>Called when a file's sync has taken effect.</summary>
    public Action? Synced { get; set; }

    public bool IgnoresFolderSyncs { get; init; }

    public bool IgnoresFileSyncs { get; init; }

    /// <summary>What earlier files left in the sectors that this one is given.</summary>
    public byte[] Rubbish { get; init; } = [];

    public void CreateFolder(string path)
    {
        Directory.CreateDirectory(path);
        _entries[path] = null;
        _unsyncedNames.Add(path);
    }

    public void SyncFolder(string path)
    {
        Syncing?.Invoke();
        _unsyncedNames.RemoveWhere(name => !IgnoresFolderSyncs && Path.GetDirectoryName(name) == path);
    }

    public IDiskFile CreateFile(string path)
    {
        _unsyncedNames.Add(path);
        return _entries[path] = new ModelFile(this);
    }

    public void Rename(string from, string to) => throw new NotSupportedException("A run is logged with no renames.");

    public IDisposable Hold(string path, int bytes) => new ModelFile(this);

    /// <summary>Writes what would be found under <paramref name="root"/> after a cut now.</summary>
    public void CutInto(string root, string found)
    {
        Directory.CreateDirectory(found);
        foreach (var (path, file) in _entries.OrderBy(entry => entry.Key.Length))
        {
            var copy = Path.GetFullPath(Path.Combine(found, Path.GetRelativePath(root, path)));
            if (!Directory.Exists(Path.GetDirectoryName(copy)) || (_unsyncedNames.Contains(path) && random.Next(2) == 0))
            {
                continue;
            }

            if (file is null)
            {
                Directory.CreateDirectory(copy);
            }
            else
            {
                File.WriteAllBytes(copy, file.AfterCut(random));
            }
        }
    }

    private sealed class ModelFile(PowerCutDisk disk) : IDiskFile
    {
        private readonly List<byte> _bytes = [];
        private int _durable;

        public long FreeBytes => long.MaxValue;

        public DiskFault Write(ReadOnlySpan<byte> bytes, long offset)
        {
            Assert.Equal(_bytes.Count, offset);
            _bytes.AddRange(bytes);
            return DiskFault.None;
        }

        public DiskFault Sync()
        {
            disk.Syncing?.Invoke();
            _durable = disk.IgnoresFileSyncs ? 0 : _bytes.Count;
            disk.Synced?.Invoke();
            return DiskFault.None;
        }

        public byte[] AfterCut(Random random)
        {
            var bytes = _bytes
                .GetRange(0, random.Next(2) == 0 ? _bytes.Count : random.Next(_durable, _bytes.Count + 1))
                .ToArray();
            var lossRate = random.NextDouble();
            for (var at = _durable; at < bytes.Length; at = ((at / Sector) + 1) * Sector)
            {
                var sector = bytes.AsSpan(at, Math.Min(bytes.Length - at, Sector - (at % Sector)));
                if (random.NextDouble() < lossRate)
                {
                    sector.Clear();
                    if (random.Next(2) == 0 && disk.Rubbish.Length >= at + sector.Length)
                    {
                        disk.Rubbish.AsSpan(at, sector.Length).CopyTo(sector);
                    }
                }
            }

            return bytes;
        }

        public void Dispose() { }
    }
}
