using System.IO.Compression;
using System.Text;
using RigController.Model.Yaml;

namespace RigController.Cli.Hosting.Memory;

/// <summary>
/// A copy of the files that a control process runs, kept until its outputs are known to be safe. After a crash they say
/// what to make safe, whatever has been done to the originals meanwhile.
/// </summary>
internal sealed class HeldFiles(string dataFolder, string rigFolder)
{
    private const uint HashStart = 0x811C9DC5;
    private const uint HashPrime = 0x01000193;

    // Named for the folder, since the rig's own name is in a file that may no longer be readable.
    private readonly string _path = new ControlFolder(dataFolder, NameOf(rigFolder), IsTwin: false).HeldFile;

    public void Keep(RigFiles files)
    {
        try
        {
            using ZipArchive archive = new(File.Create(_path), ZipArchiveMode.Create);
            foreach (var (name, bytes) in files.Contents)
            {
                using var entry = archive.CreateEntry(name, CompressionLevel.NoCompression).Open();
                entry.Write(bytes);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A full disk must not keep the rig from being held safe. The originals then stand in.
        }
    }

    /// <summary>Null if no copy is held, or it is not whole.</summary>
    public RigFiles? Read()
    {
        try
        {
            using var archive = ZipFile.OpenRead(_path);
            return RigFiles.FromText([.. archive.Entries.Select(entry => (entry.FullName, Text(entry)))]);
        }
        catch (Exception error) when (error is IOException or InvalidDataException)
        {
            return null;
        }
    }

    public void Forget() => File.Delete(_path);

    private static string Text(ZipArchiveEntry entry)
    {
        using StreamReader reader = new(entry.Open());
        return reader.ReadToEnd();
    }

    private static string NameOf(string folder)
    {
        var path = Encoding.UTF8.GetBytes(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)));
        return $"{path.Aggregate(HashStart, (hash, next) => (hash ^ next) * HashPrime):x8}";
    }
}
