using System.Text;

namespace VarClust.IO.Pictures;

/// <summary>A picture under construction, with its title at the top left.</summary>
internal sealed class Svg(string title, string subtitle = "")
{
    public const double Margin = 16;

    /// <summary>Where the room below the title and subtitle starts.</summary>
    public const double Top = 62;

    /// <summary>The space between a label and what it names.</summary>
    public const double Gap = 6;

    public const string Ink = "#222222";
    public const string Muted = " fill=\"#555555\"";
    public const string Grey = "#8a8a8a";
    public const string GridGrey = "#e6e6e6";
    public const string BranchWidth = " stroke-width=\"1.6\"";

    // Okabe and Ito's colours, which colour-blind readers can tell apart, without the yellow that is lost on white.
    public static readonly string[] Palette =
    [
        "#0072b2",
        "#e69f00",
        "#009e73",
        "#cc79a7",
        "#56b4e9",
        "#d55e00",
        "#000000",
    ];

    private const double TitleSize = 15;
    private const double MiddleToBaseline = 4;

    private readonly StringBuilder _body = new();

    public static string ColourOf(int? cluster) => cluster is int index ? Palette[index % Palette.Length] : Grey;

    public void Add(FormattableString markup) =>
        _body.Append(markup.ToString(CultureInfo.InvariantCulture)).Append('\n');

    /// <summary>A line of text centred on y. A long one is shortened, and shows whole on hover.</summary>
    public void Text(double x, double y, string text, string anchor = "start", string attributes = "")
    {
        string shown = TextSize.Shortened(text);
        FormattableString place = $"x=\"{x:0.#}\" y=\"{y + MiddleToBaseline:0.#}\" text-anchor=\"{anchor}\"";
        FormattableString element = $"<text {place}{attributes}>{Markup.Escape(shown)}</text>";
        if (shown.Length == text.Length)
            Add(element);
        else
            Add($"<g><title>{Markup.Escape(text)}</title>{element}</g>");
    }

    /// <summary>A remark of our own, which is never shortened.</summary>
    public void Note(double x, double y, string text) =>
        Add($"""<text x="{x:0.#}" y="{y + MiddleToBaseline:0.#}"{Muted}>{Markup.Escape(text)}</text>""");

    /// <summary>A line of text centred on x, which reads upwards and ends at y.</summary>
    public void UprightText(double x, double y, string text)
    {
        string turn = FormattableString.Invariant($" transform=\"translate({x:0.#} {y:0.#}) rotate(-90)\"");
        Text(0, 0, text, "end", turn);
    }

    public void Box(double x, double y, double width, double height, string fill) =>
        Add($"""<rect x="{x:0.#}" y="{y:0.#}" width="{width:0.#}" height="{height:0.#}" fill="{fill}"/>""");

    public void Ring(double x, double y) =>
        Add($"""<circle cx="{x:0.#}" cy="{y:0.#}" r="3.5" fill="#ffffff" stroke="{Ink}"/>""");

    public void Line(FormattableString path, string stroke, string attributes = "") =>
        Add($"""<path d="{path}" fill="none" stroke="{stroke}"{attributes}/>""");

    /// <summary>Tick labels at y, with grid lines from there down to the bottom.</summary>
    public void Axis(double[] ticks, Func<double, double> x, double y, double bottom)
    {
        double belowLabels = y + Math.Ceiling(TextSize.LineHeight / 2);
        foreach (double tick in ticks)
        {
            Line($"M{x(tick):0.#} {belowLabels:0.#}V{bottom:0.#}", GridGrey);
            Text(x(tick), y, Ticks.Label(tick), "middle");
        }
    }

    /// <summary>The whole picture, widened if its headings need it.</summary>
    public string Finish(double width, double height)
    {
        double headings = Math.Max(TextSize.BoldWidth(title, TitleSize), TextSize.Width(subtitle));
        width = Math.Ceiling(Math.Max(width, headings + (2 * Margin)));
        return string.Create(
            CultureInfo.InvariantCulture,
            $"""
            <svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height:0}" viewBox="0 0 {width} {height:0}"
             role="img" font-family="{TextSize.FontFamily}" font-size="{TextSize.FontSize}" fill="{Ink}">
            <title>{Markup.Escape(title)}</title>
            <rect width="100%" height="100%" fill="#ffffff"/>
            <text x="{Margin}" y="26" font-size="{TitleSize}" font-weight="bold">{Markup.Escape(title)}</text>
            <text x="{Margin}" y="45" fill="#555555">{Markup.Escape(subtitle)}</text>
            {_body}</svg>

            """
        );
    }
}
