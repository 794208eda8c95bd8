namespace RigController.Model.Diagnostics;

/// <summary>Turns a mistyped word into the likely fix.</summary>
internal static class Spelling
{
    private const int MostListed = 24;
    private const int LongestQuoted = 80;

    /// <summary>"Did you mean 'x'?", or else the words that would do.</summary>
    public static string Suggest(string typed, IEnumerable<string> known)
    {
        var words = known.Distinct().ToList();
        if (Nearest(typed, words) is { } nearest)
        {
            return $"Did you mean '{nearest}'?";
        }

        return words.Count == 0
            ? "None is declared."
            : $"Use one of: {string.Join(", ", words.Take(MostListed))}{(words.Count > MostListed ? ", …" : ".")}";
    }

    public static string? Nearest(string typed, IEnumerable<string> known)
    {
        var allowed = Math.Max(1, (typed.Length + 1) / 3);
        return known
            .Where(word => typed.Length <= LongestQuoted && Math.Abs(word.Length - typed.Length) <= allowed)
            .Select(word => (Word: word, Distance: Distance(typed.ToUpperInvariant(), word.ToUpperInvariant())))
            .Where(candidate => candidate.Distance <= allowed)
            .OrderBy(candidate => candidate.Distance)
            .Select(candidate => candidate.Word)
            .FirstOrDefault();
    }

    /// <summary>A user's text as a message shows it: quoted, on one line, and short.</summary>
    public static string Quote(string text) =>
        $"'{string.Concat(text.Take(LongestQuoted).Select(c => char.IsControl(c) ? ' ' : c))}"
        + (text.Length > LongestQuoted ? "…'" : "'");

    // Edit distance in which swapping two neighbours counts once.
    private static int Distance(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    cost[i, j] = i + j;
                    continue;
                }

                var replaced = cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                cost[i, j] = Math.Min(replaced, Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}
