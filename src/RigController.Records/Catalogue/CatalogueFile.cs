using System.Globalization;
using LiteDB;
using RigController.Records.Runs;
using RigController.Records.Storage;

namespace RigController.Records.Catalogue;

/// <summary>
/// One turn with <c>catalogue.db</c>. Turns are taken under a lock and each ends with a checkpoint, so processes can share
/// the file and its write-ahead log cannot grow. LiteDB has no checksums, and a garbled file can open and give wrong rows,
/// so a checksum of the whole is kept beside it and a file that does not match is never opened.
/// </summary>
internal sealed class CatalogueFile : IDisposable
{
    public const string Name = "catalogue.db";

    private const string LogName = "catalogue-log.db";
    private const string SumName = "catalogue.sum";
    private const int Version = 1;

    private readonly string _root;
    private readonly IDisposable _turn;

    private CatalogueFile(string root, IDisposable turn)
    {
        _root = root;
        _turn = turn;
    }

    private string Database => Path.Combine(_root, Name);

    private string SumFile => Path.Combine(_root, SumName);

    /// <summary>Null if the folder is read-only or another process keeps the catalogue too long.</summary>
    public static CatalogueFile? TryTake(string root) =>
        Disk.TryLock(Path.Combine(root, "catalogue.lock"), TimeSpan.FromSeconds(3)) is { } turn
            ? new CatalogueFile(root, turn)
            : null;

    /// <summary>
    /// Moves the catalogue out of the way if it is not as it was left, and returns where to; null if it is sound or
    /// absent.
    /// </summary>
    public string? SetAsideIfDamaged()
    {
        var log = Path.Combine(_root, LogName);
        if (!File.Exists(log) && (!File.Exists(Database) || (File.Exists(SumFile) && File.ReadAllText(SumFile) == Sum())))
        {
            return null;
        }

        var aside = Path.Combine(_root, "set-aside");
        var folder = Directory
            .CreateDirectory(Path.Combine(aside, RunId.Make(RunId.In(aside).Count + 1, DateTimeOffset.Now)))
            .FullName;
        foreach (var file in new[] { Database, log }.Where(File.Exists))
        {
            File.Move(file, Path.Combine(folder, Path.GetFileName(file)));
        }

        return folder;
    }

    public List<BsonDocument> Read(string collection)
    {
        if (!File.Exists(Database))
        {
            return [];
        }

        using var database = new LiteDatabase(new ConnectionString { Filename = Database, ReadOnly = true });
        return [.. database.GetCollection(collection).FindAll()];
    }

    public void Change(Action<LiteDatabase> change)
    {
        using (var database = new LiteDatabase(new ConnectionString { Filename = Database }))
        {
            change(database);
            database.Checkpoint();
        }

        File.WriteAllText(SumFile, Sum());
    }

    public void Dispose() => _turn.Dispose();

    private string Sum() =>
        string.Create(CultureInfo.InvariantCulture, $"format {Version} crc32c {Crc32C.OfFile(Database):x8}\n");
}
