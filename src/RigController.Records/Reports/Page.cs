using System.Net;
using System.Text;

namespace RigController.Records.Reports;

/// <summary>Builds HTML. Text only gets in through methods that escape it.</summary>
internal sealed class Page
{
    private const int MostRows = 2000;

    private readonly StringBuilder _html = new();

    public static string Escape(string text) => WebUtility.HtmlEncode(text);

    /// <summary>Adds markup that holds no user's text, or only what <see cref="Escape"/> gave.</summary>
    public void Markup(string markup) => _html.Append(markup).Append('\n');

    public void Element(string tag, string text, string? style = null) =>
        Markup($"<{tag}{(style is null ? "" : $" class=\"{style}\"")}>{Escape(text)}</{tag}>");

    /// <summary>A table; with no headings, the first cell of each row is its label.</summary>
    public void Table(string[] headings, IEnumerable<string[]> rows)
    {
        var all = rows.ToList();
        Markup("<div class=\"wide\"><table>");
        if (headings.Length > 0)
        {
            Markup(
                $"<thead><tr>{string.Concat(headings.Select(text => $"<th scope=\"col\">{Escape(text)}</th>"))}</tr></thead>");
        }

        foreach (var row in all.Take(MostRows))
        {
            var cells = row.Select(
                (cell, i) =>
                    i == 0 && headings.Length == 0 ? $"<th scope=\"row\">{Escape(cell)}</th>" : $"<td>{Escape(cell)}</td>");
            Markup($"<tr>{string.Concat(cells)}</tr>");
        }

        Markup("</table></div>");
        if (all.Count > MostRows)
        {
            Element("p", $"These are the first {MostRows} of {all.Count} rows. An export has them all.", "aside");
        }
    }

    /// <summary>A picture held in the page. As an image, an SVG file can neither run a script nor fetch anything.</summary>
    public void Picture(string description, string mediaType, byte[] bytes) =>
        Markup($"<img alt=\"{Escape(description)}\" src=\"data:{mediaType};base64,{Convert.ToBase64String(bytes)}\">");

    /// <summary>Something folded away until it is asked for.</summary>
    public void Folded(string summary, Action content)
    {
        Markup($"<details><summary>{Escape(summary)}</summary>");
        content();
        Markup("</details>");
    }

    public override string ToString() => _html.ToString();
}
