using System.Text;

namespace VarClust.IO.Pictures;

/// <summary>A picture under construction, with its title at the top left.</summary>
internal sealed class Svg(string title, string subtitle = "")
{
    public const double FontSize = 12;
    public const double Margin = 16;
    public const double Top = 62;
    public const string Ink = "#222222";
    public const string Grey = "#8a8a8a";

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

    private const int LongestLabel = 60;

    private readonly StringBuilder _body = new();

    public static string ColourOf(int? cluster) => cluster is int index ? Palette[index % Palette.Length] : Grey;

    /// <summary>An upper estimate for common sans-serif fonts, since the reader's font is not known.</summary>
    public static double WidthOf(string text, double size = FontSize) =>
        size
        * text.EnumerateRunes()
            .Sum(rune =>
                rune.Value switch
                {
                    ' ' or 'i' or 'j' or 'l' or 'I' or '.' or ',' or ':' or ';' or '\'' or '|' => 0.34,
                    'f' or 't' or 'r' or '(' or ')' or '[' or ']' or '-' or '/' => 0.42,
                    'm' or 'w' or 'M' or 'W' or '%' or '@' => 1.02,
                    (>= 'a' and <= 'z') or (>= '0' and <= '9') => 0.64,
                    < 0x80 => 0.84,
                    < 0x2E80 => 1.1,
                    _ => 1.4,
                }
            );

    public static string Fit(string label) => Wording.Abridge(label, LongestLabel, "…");

    /// <summary>Round values from low to high, about this many.</summary>
    public static double[] Ticks(double low, double high, int count)
    {
        if (!(high - low > 1e-200))
            return [low];
        double rough = (high - low) / count,
            power = Math.Pow(10, Math.Floor(Math.Log10(rough))),
            step =
                power
                * (
                    rough / power <= 1 ? 1
                    : rough / power <= 2 ? 2
                    : rough / power <= 5 ? 5
                    : 10
                );
        return
        [
            .. Enumerable
                .Range(0, count + 2)
                .Select(i => (Math.Ceiling(low / step) + i) * step)
                .Where(tick => tick <= high + (1e-9 * step)),
        ];
    }

    public void Add(FormattableString markup) =>
        _body.Append(markup.ToString(CultureInfo.InvariantCulture)).Append('\n');

    /// <summary>A line of text centred on y. A long one is shortened, and shows whole on hover.</summary>
    public void Text(double x, double y, string text, string anchor = "start", string attributes = "")
    {
        string shown = Fit(text),
            hover = shown.Length == text.Length ? "" : $"<title>{Markup.Escape(text)}</title>";
        Add(
            $"""{(hover.Length > 0 ? "<g>" + hover : "")}<text x="{x:0.#}" y="{y + 4:0.#}" text-anchor="{anchor}"{attributes}>{Markup.Escape(shown)}</text>{(hover.Length > 0 ? "</g>" : "")}"""
        );
    }

    public void Box(double x, double y, double width, double height, string fill) =>
        Add($"""<rect x="{x:0.#}" y="{y:0.#}" width="{width:0.#}" height="{height:0.#}" fill="{fill}"/>""");

    public void Line(FormattableString path, string stroke, string attributes = "") =>
        Add($"""<path d="{path.ToString(CultureInfo.InvariantCulture)}" fill="none" stroke="{stroke}"{attributes}/>""");

    /// <summary>Tick labels at y, with grid lines from there down to the bottom.</summary>
    public void Axis(double[] ticks, Func<double, double> x, double y, double bottom)
    {
        foreach (double tick in ticks)
        {
            Line($"M{x(tick):0.#} {y + 9:0.#}V{bottom:0.#}", "#e6e6e6");
            Text(x(tick), y, (tick + 0.0).ToString("G4", CultureInfo.InvariantCulture), "middle");
        }
    }

    public string Finish(double width, double height)
    {
        width = Math.Ceiling(Math.Max(width, (2 * Margin) + Math.Max(1.15 * WidthOf(title, 15), WidthOf(subtitle))));
        return string.Create(
            CultureInfo.InvariantCulture,
            $"""
            <svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height:0}" viewBox="0 0 {width} {height:0}" role="img" font-family="Helvetica, Arial, sans-serif" font-size="{FontSize}" fill="{Ink}">
            <title>{Markup.Escape(title)}</title>
            <rect width="100%" height="100%" fill="#ffffff"/>
            <text x="{Margin}" y="26" font-size="15" font-weight="bold">{Markup.Escape(title)}</text>
            <text x="{Margin}" y="45" fill="#555555">{Markup.Escape(subtitle)}</text>
            {_body}</svg>

            """
        );
    }
}
