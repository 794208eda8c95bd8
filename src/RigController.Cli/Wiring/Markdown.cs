using System.Text.RegularExpressions;

namespace RigController.Cli.Wiring;

internal static partial class Markdown
{
    /// <summary>A user's words, so that they stay words: on one line, with no markup.</summary>
    public static string Text(string text) => Markup().Replace(Sheet.OneLine(text).Replace('\u00A0', ' '), @"\$0")
        .Replace("&", "&amp;", StringComparison.Ordinal)
        .Replace("<", "&lt;", StringComparison.Ordinal);

    /// <summary>A section that holds one table, whose first row is its heading.</summary>
    public static IEnumerable<string> Table(string title, IReadOnlyList<string[]> rows)
    {
        static string Row(string[] cells) => $"| {string.Join(" | ", cells.Select(Text))} |";
        var rule = $"|{string.Concat(rows[0].Select(_ => "---|"))}";
        return ["", $"## {title}", "", Row(rows[0]), rule, .. rows.Skip(1).Select(Row)];
    }

    // An underscore inside a word, as in most names, is no markup.
    [GeneratedRegex(@"[\\`*\[\]|~]|(?<![A-Za-z0-9])_|_(?![A-Za-z0-9])")]
    private static partial Regex Markup();
}
