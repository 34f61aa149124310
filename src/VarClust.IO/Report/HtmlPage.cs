using System.Security.Cryptography;
using System.Text;
using VarClust.IO.Pictures;

namespace VarClust.IO.Report;

/// <summary>
/// One HTML file under construction. Every text passed in is escaped, and its policy forbids any outside request.
/// </summary>
internal sealed class HtmlPage(string title)
{
    // Outside this range, three decimals would show nothing or too much.
    private const double SmallestPlainNumber = 0.0005;
    private const double LargestPlainNumber = 1e7;

    // Beyond these, a percentage holds only rounding errors.
    private const int PercentDecimals = 6;

    private const double Rounding = 1e-9;

    private readonly StringBuilder _body = new();

    /// <summary>A figure for a table's cell.</summary>
    public static string? Number(double? value)
    {
        if (value is not double number)
            return null;

        bool isPlain = Math.Abs(number) is 0 or (>= SmallestPlainNumber and < LargestPlainNumber);
        return number.ToString(isPlain ? "0.000" : "0.0e0", CultureInfo.InvariantCulture);
    }

    /// <summary>A mean as a sentence gives it. One of four digits, such as a year, has no thousands mark.</summary>
    public static string Mean(double value) =>
        Math.Abs(value) is >= 10_000 and < LargestPlainNumber
            ? value.ToString("N0", CultureInfo.InvariantCulture)
            : Wording.Rounded(value);

    /// <summary>The same, where a mean of zeros may have come back as a rounding error of the overall one.</summary>
    public static string Mean(double value, double overall) =>
        Mean(Math.Abs(value) < Rounding * Math.Abs(overall) ? 0 : value);

    /// <summary>In whole per cent, but never rounded to none or all.</summary>
    public static string Percent(double share)
    {
        string figure = Math.Round(share * 100, PercentDecimals) switch
        {
            > 0 and < 1 => "<1",
            > 99 and < 100 => ">99",
            double percent => Math.Abs(percent).ToString("0", CultureInfo.InvariantCulture),
        };
        return figure + "\u00A0%";
    }

    /// <summary>Markup of our own, never a user's text.</summary>
    public void Raw(string markup) => _body.Append(markup).Append('\n');

    public void Lead(string text) => Raw($"<p class=\"lead\">{Markup.Escape(text)}</p>");

    public void Heading(string text) => Raw($"<h2>{Markup.Escape(text)}</h2>");

    public void Subheading(string text) => Raw($"<h3>{Markup.Escape(text)}</h3>");

    public void Paragraph(string text) => Raw($"<p>{Markup.Escape(text)}</p>");

    public void Figure(string svg) => Raw($"<figure>{svg}</figure>");

    /// <summary>A cluster's card, in its colour. The lines are a list, and the remarks follow it.</summary>
    public void Card(
        Cluster cluster,
        string figure,
        string size,
        IEnumerable<string> lines,
        IEnumerable<string> remarks
    )
    {
        Raw($"<article style=\"border-color:{Svg.ColourOf(cluster.Index)}\"><h3>{Markup.Escape($"{cluster}")}</h3>");
        Raw($"<p><strong>{Markup.Escape(figure)}</strong> {Markup.Escape(size)}</p><ul>");
        foreach (string line in lines)
            Raw($"<li>{Markup.Escape(line)}</li>");
        Raw("</ul>");
        foreach (string remark in remarks)
            Raw($"<p class=\"remark\">{Markup.Escape(remark)}</p>");
        Raw("</article>");
    }

    /// <summary>A line that is led by a cluster's colour and name, and opens to what the body writes.</summary>
    public void Opening(Cluster cluster, string text, Action body)
    {
        string lead = $"{Chip(Svg.ColourOf(cluster.Index))}<strong>{Markup.Escape($"{cluster}")}</strong>";
        Raw($"<details class=\"group\"><summary>{lead} {Markup.Escape(text)}</summary>");
        body();
        Raw("</details>");
    }

    /// <summary>What shows only while the slider is at this count.</summary>
    public void Layer(int count, bool isShown, Action body)
    {
        Raw($"<div data-count=\"{count}\"{(isShown ? "" : " style=\"display:none\"")}>");
        body();
        Raw("</div>");
    }

    /// <summary>A box that shows the rows whose first cell holds what is typed, or whose second is just that.</summary>
    public void VariableSearch(string[] columns, IEnumerable<string?[]> rows)
    {
        Raw("<div id=\"search\" hidden><label>Find a variable<input type=\"search\"></label><output></output>");
        Raw("<div></div><template>");
        Table(columns, rows);
        Raw("</template></div>");
    }

    /// <param name="columns">The headings. One that starts with > is a column of numbers.</param>
    /// <param name="rows">The cells; null shows as a dash.</param>
    /// <param name="colourOfRow">A colour to put before each row's first cell.</param>
    public void Table(string[] columns, IEnumerable<string?[]> rows, Func<int, string>? colourOfRow = null)
    {
        string Cell(string tag, int column, string content)
        {
            string alignment = columns[column].StartsWith('>') ? " class=\"number\"" : "";
            return $"<{tag}{alignment}>{content}</{tag}>";
        }

        string Row(string tag, IEnumerable<string> contents) =>
            $"<tr>{string.Concat(contents.Select((content, column) => Cell(tag, column, content)))}</tr>";

        IEnumerable<string> headings = columns.Select(heading => Markup.Escape(heading.TrimStart('>')));
        Raw($"<div class=\"wide\"><table><thead>{Row("th", headings)}</thead><tbody>");
        foreach ((int row, string?[] cells) in rows.Index())
        {
            string[] contents = Array.ConvertAll(cells, text => Markup.Escape(text ?? "–"));
            if (colourOfRow is not null)
                contents[0] = Chip(colourOfRow(row)) + contents[0];
            Raw(Row("td", contents));
        }

        Raw("</tbody></table></div>");
    }

    public override string ToString()
    {
        string script = Resource("report.js");
        string hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));
        string policy = $"default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-{hash}'";
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{policy}">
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

    private static string Chip(string colour) => $"<span class=\"chip\" style=\"background:{colour}\"></span>";

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
