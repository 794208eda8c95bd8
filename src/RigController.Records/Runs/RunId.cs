using System.Globalization;

namespace RigController.Records.Runs;

/// <summary>
/// Ids such as <c>000042-20260314-k3f9</c>. The number gives the order whatever the clock says, the date helps people,
/// and the random letters keep apart runs from different data folders.
/// </summary>
internal static class RunId
{
    public static Comparer<string> Order { get; } =
        Comparer<string>.Create(
            (a, b) => NumberOf(a).CompareTo(NumberOf(b)) is var order and not 0 ? order : string.CompareOrdinal(a, b));

    public static string Make(long number, DateTimeOffset now) =>
        string.Create(CultureInfo.InvariantCulture, $"{number:D6}-{now:yyyyMMdd}-{RandomLetters()}");

    /// <summary>The number that a name starts with, or 0.</summary>
    public static long NumberOf(string id) =>
        int.TryParse(
            id.AsSpan(0, Math.Max(0, id.IndexOf('-', StringComparison.Ordinal))),
            NumberStyles.None,
            null,
            out var number)
            ? number
            : 0;

    public static string RandomLetters() => Random.Shared.GetString("0123456789abcdefghjkmnpqrstvwxyz", 4);

    /// <summary>The names of the folders in a folder, oldest first.</summary>
    public static List<string> In(string folder) =>
        Directory.Exists(folder)
            ?
            [
                .. Directory
                    .EnumerateDirectories(folder)
                    .Select(path => Path.GetFileName(path))
                    .Where(id => id[0] != '.')
                    .Order(Order),
            ]
            : [];
}
