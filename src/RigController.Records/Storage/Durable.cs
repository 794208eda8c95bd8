namespace RigController.Records.Storage;

/// <summary>Writes that a power cut leaves either done or undone.</summary>
internal static class Durable
{
    /// <summary>Creates a folder and any missing parents, each with its name synced.</summary>
    public static void EnsureFolder(this IDisk disk, string path)
    {
        if (!Directory.Exists(path) && Path.GetDirectoryName(path) is { } parent)
        {
            disk.EnsureFolder(parent);
            disk.CreateFolder(path);
            disk.SyncFolder(parent);
        }
    }

    /// <summary>Writes and syncs a new file. The caller syncs its folder.</summary>
    public static void WriteNew(this IDisk disk, string path, ReadOnlySpan<byte> bytes)
    {
        using var file = disk.CreateFile(path);
        Check(file.Write(bytes, 0), path);
        Check(file.Sync(), path);
    }

    /// <summary>Creates or replaces a file: readers see all of the old one or all of the new.</summary>
    public static void Replace(this IDisk disk, string path, ReadOnlySpan<byte> bytes)
    {
        var folder = Path.GetDirectoryName(path)!;
        var draft = Path.Combine(folder, $".{Guid.NewGuid():N}.draft");
        disk.EnsureFolder(folder);
        try
        {
            disk.WriteNew(draft, bytes);
            disk.Rename(draft, path);
        }
        catch (IOException error) when (File.Exists(draft))
        {
            File.Delete(draft);
            throw new IOException(error.Message.Replace(draft, path, StringComparison.Ordinal), error);
        }

        disk.SyncFolder(folder);
    }

    public static void Check(DiskFault fault, string path)
    {
        if (fault != DiskFault.None)
        {
            var state = fault switch { DiskFault.Full => "full", DiskFault.ReadOnly => "read-only", _ => "failing" };
            throw new IOException($"{path} cannot be written: the disk is {state}.");
        }
    }
}
