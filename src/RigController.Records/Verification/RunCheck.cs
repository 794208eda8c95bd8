using RigController.Records.Runs;
using RigController.Records.Storage;

namespace RigController.Records.Verification;

/// <summary>Checks everything in a run's folder, and changes nothing.</summary>
internal static class RunCheck
{
    public static List<Problem> Of(string folder)
    {
        try
        {
            return StoredRun.TryOpen(folder) is { } run
                ? [.. Of(run)]
                : [Damage(RunFiles.Header, "missing, damaged or from a newer release, and the journal has no readable copy")];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [new Problem(ProblemKind.Damage, Path.GetFileName(folder), error.Message)];
        }
    }

    private static IEnumerable<Problem> Of(StoredRun run)
    {
        var header = StoredJson.Read(Path.Combine(run.Folder, RunFiles.Header), StoredJson.Default.RunHeader);
        if (header is null || !header.ToBytes().AsSpan().SequenceEqual(run.Header.ToBytes()))
        {
            yield return Damage(RunFiles.Header, "missing or changed; the journal's copy is used");
        }

        var problems = File.Exists(Path.Combine(run.Folder, RunFiles.Journal))
            ? JournalCheck.Of(run)
            : [Damage(RunFiles.Journal, "missing")];
        foreach (var problem in problems.Concat(SideFiles(run)))
        {
            yield return problem;
        }
    }

    private static IEnumerable<Problem> SideFiles(StoredRun run)
    {
        string In(params string[] names) => Path.Combine([run.Folder, .. names]);
        string Name(string path) => Path.GetRelativePath(run.Folder, path);
        return
        [
            .. run
                .Header.RigFiles.Where(file =>
                    !File.Exists(In(RunFiles.Rig, file.Key)) || Crc32C.OfFile(In(RunFiles.Rig, file.Key)) != file.Value)
                .Select(file => Damage($"{RunFiles.Rig}/{file.Key}", "missing, or not the file that the run used")),
            .. StoredJson
                .FilesIn(In(RunFiles.Results))
                .Where(path => StoredJson.Read(path, StoredJson.Default.ResultGroup) is null)
                .Concat(
                    StoredJson
                        .FilesIn(In(RunFiles.Notes))
                        .Where(path => StoredJson.Read(path, StoredJson.Default.RunNote) is null))
                .Select(path => Damage(Name(path), "damaged")),
            .. run
                .Results.All()
                .SelectMany(group => group.Files, run.Results.PathOf)
                .Where(path => !File.Exists(path))
                .Select(path => Damage(Name(path), "missing")),
            .. RunId
                .In(In(RunFiles.Cameras))
                .SelectMany(
                    added => Of(In(RunFiles.Cameras, added)),
                    (added, problem) => problem with { Message = $"{RunFiles.Cameras}/{added}: {problem.Message}" }),
        ];
    }

    private static Problem Damage(string file, string what) => new(ProblemKind.Damage, file, $"{file} is {what}.");
}
