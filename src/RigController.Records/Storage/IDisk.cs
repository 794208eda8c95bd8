namespace RigController.Records.Storage;

internal enum DiskFault
{
    None,
    Full,
    ReadOnly,
    Failing,
}

/// <summary>
/// Every operation that decides what survives a power cut, so that tests can stand in a disk that loses things.
/// </summary>
internal interface IDisk
{
    void CreateFolder(string path);

    /// <summary>Makes the names in a folder durable. Syncing a file does not do that for its name.</summary>
    void SyncFolder(string path);

    /// <summary>Creates a file, which must not exist yet.</summary>
    IDiskFile CreateFile(string path);

    /// <summary>Renames a file in one step, over any file of that name.</summary>
    void Rename(string from, string to);

    /// <summary>
    /// Creates a locked file that takes up some space. Disposing removes it; the end of the process unlocks it.
    /// </summary>
    IDisposable Hold(string path, int bytes);
}

/// <summary>A file being written. Faults are returned, since throwing would allocate in the control process.</summary>
internal interface IDiskFile : IDisposable
{
    /// <summary>The room left on its volume, in bytes.</summary>
    long FreeBytes { get; }

    DiskFault Write(ReadOnlySpan<byte> bytes, long offset);

    DiskFault Sync();
}
