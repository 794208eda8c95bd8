using System.IO.Compression;

namespace RigController.Records.Export;

/// <summary>Takes an export's files, one at a time. Names are relative and use forward slashes.</summary>
internal abstract class ExportTarget
{
    public abstract Stream Create(string name);

    public void Write(string name, ReadOnlySpan<byte> bytes)
    {
        using var file = Create(name);
        file.Write(bytes);
    }

    /// <summary>Copies a folder's files, apart from drafts.</summary>
    public void Copy(string from, string name)
    {
        var files = Directory.Exists(from) ? Directory.EnumerateFiles(from, "*", SearchOption.AllDirectories) : [];
        foreach (var path in files.Where(path => Path.GetExtension(path) != ".draft"))
        {
            using var source = File.OpenRead(path);
            using var copy = Create($"{name}/{Path.GetRelativePath(from, path).Replace(Path.DirectorySeparatorChar, '/')}");
            source.CopyTo(copy);
        }
    }
}

internal sealed class ExportZip(ZipArchive archive) : ExportTarget
{
    public override Stream Create(string name) => archive.CreateEntry(name, CompressionLevel.Fastest).Open();
}
