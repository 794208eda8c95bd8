using System.IO.Enumeration;
using LiteDB;
using RigController.Records.Runs;

namespace RigController.Records.Catalogue;

/// <summary>
/// Lists runs quickly. The folders are the truth: every listing checks the catalogue against them and mends it,
/// and does without it where it cannot be had.
/// </summary>
/// <param name="data">The data folder.</param>
/// <param name="warn">Told of a catalogue that was set aside and of folders that cannot be read.</param>
internal sealed class RunCatalogue(DataFolder data, Action<string>? warn = null)
{
    private const string Runs = "runs";
    private const string Results = "results";
    private const string Calibrations = "calibrations";

    private readonly Lock _gate = new();
    private Dictionary<string, RunDocument>? _known;

    /// <summary>The runs that match, oldest first.</summary>
    public IReadOnlyList<RunEntry> List(RunFilter? filter = null)
    {
        lock (_gate)
        {
            var folders = Task.Run(() => data.RunIds().ConvertAll(id => (Id: id, Stamp: StampOf(data.FolderOf(id)))));
            var opening = _known is null;
            _known ??= Load();
            var stamps = folders.GetAwaiter().GetResult();
            Refresh(_known, stamps, opening);
            return
            [
                .. stamps
                    .Select(folder => _known.GetValueOrDefault(folder.Id)?.Entry)
                    .OfType<RunEntry>()
                    .Where((filter ?? new()).Matches),
            ];
        }
    }

    // The sizes and times of the files that an entry is read from. Nothing in it depends on the clock being right.
    private static long StampOf(string folder)
    {
        try
        {
            var parts = new FileSystemEnumerable<long>(
                folder,
                (ref entry) => unchecked((entry.LastWriteTimeUtc.UtcTicks * 31) + (entry.Length * 1_000_003)))
            {
                ShouldIncludePredicate = (ref entry) => entry.FileName is RunFiles.Journal or RunFiles.Tags or RunFiles.Results,
            };
            return parts.Aggregate(1L, (sum, part) => unchecked(sum + part));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return 0;
        }
    }

    private Dictionary<string, RunDocument> Load()
    {
        Dictionary<string, RunDocument> known = [];
        WithFile(file => known = file.Read(Runs).Select(RunDocument.Read).ToDictionary(document => document.Entry.Id));
        return known;
    }

    private void Refresh(Dictionary<string, RunDocument> known, List<(string Id, long Stamp)> folders, bool opening)
    {
        var gone = known.Keys.Except(folders.Select(folder => folder.Id)).ToList();
        gone.ForEach(id => known.Remove(id));
        List<RunDocument> changed = [];
        foreach (var (id, stamp) in folders)
        {
            if (known.TryGetValue(id, out var old) && old.Stamp == stamp && old.Entry.Status.Outcome is not null)
            {
                continue;
            }

            if (TryRead(id) is { } entry)
            {
                known[id] = new RunDocument(entry, stamp);
                changed.AddRange(entry.Status.Outcome is null ? [] : [known[id]]);
            }
            else if ((known.Remove(id) || opening) && File.Exists(Path.Combine(data.FolderOf(id), RunFiles.Journal)))
            {
                warn?.Invoke($"{data.FolderOf(id)} cannot be read as a run and is left out. 'rig runs verify' says more.");
            }
        }

        if (changed.Count + gone.Count > 0 || (known.Count > 0 && !File.Exists(Path.Combine(data.Root, CatalogueFile.Name))))
        {
            WithFile(file => file.Change(database => Store(database, changed, gone)));
        }
    }

    private RunEntry? TryRead(string id)
    {
        try
        {
            return data.TryOpen(id) is { } run ? RunEntry.Of(run) : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private void Store(LiteDatabase database, List<RunDocument> changed, List<string> gone)
    {
        // A catalogue that went away since it was loaded needs every run again.
        changed = database.CollectionExists(Runs)
            ? changed
            : [.. _known!.Values.Where(run => run.Entry.Status.Outcome is not null)];
        var (runs, results) = (database.GetCollection(Runs), database.GetCollection(Results));
        runs.Upsert(changed.Select(document => document.ToRow()));
        results.Upsert(
            changed
                .Select(run =>
                    (run.Entry.Id, Groups: new RunResults(Path.Combine(data.FolderOf(run.Entry.Id), RunFiles.Results)).All()))
                .Where(run => run.Groups.Count > 0)
                .Select(run => RunDocument.ResultsRow(run.Id, run.Groups)));
        database.GetCollection(Calibrations).Upsert(data.Calibrations.All().Select(RunDocument.CalibrationRow));
        foreach (var id in gone)
        {
            runs.Delete(id);
            results.Delete(id);
        }
    }

    private void WithFile(Action<CatalogueFile> use)
    {
        try
        {
            using var file = CatalogueFile.TryTake(data.Root);
            if (file?.SetAsideIfDamaged() is { } folder)
            {
                warn?.Invoke($"The catalogue was damaged. It is kept in {folder}, and a new one is built from the runs.");
            }

            if (file is not null)
            {
                use(file);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or LiteException)
        {
            warn?.Invoke($"The catalogue cannot be used, so runs are read from their folders: {error.Message}");
        }
    }
}
