using RigController.Records.Storage;

namespace RigController.Records.Export;

/// <summary>A folder being exported to. It remembers what each file should hold, so that the copy can be checked.</summary>
internal sealed class ExportFolder(string root) : ExportTarget
{
    private readonly Dictionary<string, uint> _sums = [];

    public string Root { get; } = Path.TrimEndingDirectorySeparator(Path.GetFullPath(root));

    /// <summary>The files written, relative to the folder.</summary>
    public IReadOnlyCollection<string> Files => _sums.Keys;

    public override Stream Create(string name)
    {
        var path = Path.Combine(Root, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        var file = File.Create(path);
        _sums[name] = 0;
        return new SummedStream(file, sum => _sums[name] = sum);
    }

    public void DeleteFiles() => Files.ToList().ForEach(name => File.Delete(Path.Combine(Root, name)));

    /// <summary>Takes in a file that was just written by other means, while the kernel still holds what was written.</summary>
    public void Adopt(string name) => _sums[name] = Crc32C.OfFile(Path.Combine(Root, name));

    /// <summary>
    /// Puts every file and folder on the disk, has the kernel forget them, and checks what the disk gives back.
    /// </summary>
    public void SyncAndVerify()
    {
        HashSet<string> folders = [Path.GetDirectoryName(Root) ?? Root];
        foreach (var path in Files.Select(name => Path.GetFullPath(name, Root)))
        {
            Disk.SyncAndForget(path);
            for (var folder = path; folder != Root;)
            {
                folders.Add(folder = Path.GetDirectoryName(folder)!);
            }
        }

        folders.ToList().ForEach(Disk.Real.SyncFolder);
        if (Files.FirstOrDefault(name => Crc32C.OfFile(Path.Combine(Root, name)) != _sums[name]) is { } wrong)
        {
            throw new IOException($"{Path.Combine(Root, wrong)} does not read back as it was written. Try another disk.");
        }
    }

    private sealed class SummedStream(FileStream file, Action<uint> closed) : Stream
    {
        private uint _sum;

        public override bool CanRead => false;

        public override bool CanSeek => false;

        public override bool CanWrite => true;

        public override long Length => file.Length;

        public override long Position
        {
            get => file.Position;
            set => throw new NotSupportedException();
        }

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            _sum = Crc32C.Of(buffer, _sum);
            file.Write(buffer);
        }

        public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

        public override void Flush() => file.Flush();

        public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        protected override void Dispose(bool disposing)
        {
            file.Dispose();
            closed(_sum);
            base.Dispose(disposing);
        }
    }
}
