using System.Text;

namespace RigController.Cli.Runs;

/// <summary>Rows of text lined up in columns.</summary>
internal static class Columns
{
    public static void Write(TextWriter output, IEnumerable<string[]> rows, string indent = "")
    {
        var cells = rows.Select(row => Array.ConvertAll(row, Plain)).ToList();
        var widths = Enumerable
            .Range(0, cells.FirstOrDefault()?.Length ?? 0)
            .Select(i => cells.Max(row => row[i].Length))
            .ToList();
        var text = new StringBuilder();
        foreach (var row in cells)
        {
            text.Append(indent).AppendLine(string.Join("  ", row.Select((cell, i) => cell.PadRight(widths[i]))).TrimEnd());
        }

        output.Write(text.ToString());
    }

    /// <summary>A user's text with nothing in it that a terminal would obey.</summary>
    public static string Plain(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c)) : text;
}
