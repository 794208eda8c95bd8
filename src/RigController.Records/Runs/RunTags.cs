using System.Text;
using RigController.Model.Diagnostics;
using RigController.Records.Storage;

namespace RigController.Records.Runs;

/// <summary>A run's tags, one to a line of a text file. Letter case does not tell tags apart.</summary>
internal sealed class RunTags(string path)
{
    public const int Longest = 60;

    public IReadOnlyList<string> All() =>
        File.Exists(path) ? [.. File.ReadLines(path).Select(line => line.Trim()).Where(line => line.Length > 0)] : [];

    public void Add(params string[] tags)
    {
        tags = [.. tags.Select(tag => tag.Trim())];
        if (Array.Find(tags, tag => tag.Length is 0 or > Longest || tag.Any(char.IsControl)) is { } bad)
        {
            throw new BadInputException(
                $"{Spelling.Quote(bad)} cannot be a tag: a tag is one line of 1 to {Longest} characters.");
        }

        Change(all => all.Union(tags, StringComparer.OrdinalIgnoreCase));
    }

    public void Remove(params string[] tags) =>
        Change(all => all.Except(tags.Select(tag => tag.Trim()), StringComparer.OrdinalIgnoreCase));

    private void Change(Func<IEnumerable<string>, IEnumerable<string>> change)
    {
        using var turn = Disk.TryLock(Path.Combine(Path.GetDirectoryName(path)!, ".tags.lock"), TimeSpan.FromSeconds(10));
        Disk.Real.Replace(path, Encoding.UTF8.GetBytes(string.Concat(change(All()).Select(tag => tag + '\n'))));
    }
}
