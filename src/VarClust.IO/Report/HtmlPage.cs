using System.Security.Cryptography;
using System.Text;
using VarClust.IO.Pictures;

namespace VarClust.IO.Report;

/// <summary>One HTML file under construction. Every text passed in is escaped, and its policy forbids any outside request.</summary>
internal sealed class HtmlPage(string title)
{
    private readonly StringBuilder _body = new();

    /// <summary>Markup of our own, never a user's text.</summary>
    public void Raw(string markup) => _body.Append(markup).Append('\n');

    public void Heading(string text) => Raw($"<h2>{Markup.Escape(text)}</h2>");

    public void Paragraph(string text) => Raw($"<p>{Markup.Escape(text)}</p>");

    public void Figure(string svg) => Raw($"<figure>{svg}</figure>");

    /// <param name="columns">The headings. One that starts with > is a column of numbers.</param>
    /// <param name="rows">The cells; null shows as a dash.</param>
    /// <param name="colourOfRow">A colour to put before each row's first cell.</param>
    public void Table(string[] columns, IEnumerable<string?[]> rows, Func<int, string>? colourOfRow = null)
    {
        string Cell(string tag, int column, string content) =>
            $"<{tag}{(columns[column].StartsWith('>') ? " class=\"number\"" : "")}>{content}</{tag}>";
        Raw(
            $"<table><thead><tr>{string.Concat(columns.Select((heading, column) => Cell("th", column, Markup.Escape(heading.TrimStart('>')))))}</tr></thead><tbody>"
        );
        foreach ((int row, string?[] cells) in rows.Index())
        {
            string chip = colourOfRow is null
                ? ""
                : $"<span class=\"chip\" style=\"background:{colourOfRow(row)}\"></span>";
            Raw(
                $"<tr>{string.Concat(cells.Select((text, column) => Cell("td", column, (column == 0 ? chip : "") + Markup.Escape(text ?? "–"))))}</tr>"
            );
        }

        Raw("</tbody></table>");
    }

    public override string ToString()
    {
        string script = Resource("report.js"),
            hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-{hash}'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            <title>{Markup.Escape(title)}</title>
            <style>{Resource("report.css")}</style>
            </head>
            <body>
            <h1>{Markup.Escape(title)}</h1>
            {_body}<script>{script}</script>
            </body>
            </html>

            """;
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
