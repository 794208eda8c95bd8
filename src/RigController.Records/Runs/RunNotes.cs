using System.Text.Json;
using RigController.Model.Diagnostics;
using RigController.Records.Storage;

namespace RigController.Records.Runs;

internal sealed record RunNote(DateTimeOffset Written, string Author, string Text)
{
    public int Format { get; init; } = 1;
}

/// <summary>
/// Notes added to a run from outside its procedure. Each is a file, so two people writing at once lose nothing.
/// </summary>
internal sealed class RunNotes(string folder)
{
    public const int Longest = 10_000;

    public IReadOnlyList<RunNote> All() =>
        [.. StoredJson.FilesIn(folder).Select(path => StoredJson.Read(path, StoredJson.Default.RunNote)).OfType<RunNote>()];

    public void Add(string text, string author)
    {
        if (string.IsNullOrWhiteSpace(text) || text.Length > Longest)
        {
            throw new BadInputException($"A note needs some text, and at most {Longest} characters.");
        }

        var note = new RunNote(DateTimeOffset.Now, author, text);
        Disk.Real.Replace(StoredJson.NextIn(folder), JsonSerializer.SerializeToUtf8Bytes(note, StoredJson.Default.RunNote));
    }
}
