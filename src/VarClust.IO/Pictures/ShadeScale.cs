using System.Text;

namespace VarClust.IO.Pictures;

/// <summary>A heat map's colours, and the name of what they measure.</summary>
/// <param name="Name">The legend's caption.</param>
/// <param name="Light">The value that is white.</param>
/// <param name="Dark">The value that is darkest.</param>
/// <param name="IsSigned">Whether values run as far below 0 in blue as above it in red.</param>
internal sealed record ShadeScale(string Name, double Light, double Dark, bool IsSigned = false)
{
    public const double LegendHeight = 40;

    private const int Steps = 20;
    private const double LegendWidth = 164;
    private const double DarkShare = 0.65;
    private const double SwatchHeight = 10;
    private const string GapColour = "#b0b0b0";

    // After ColorBrewer's RdBu, from its middle outwards.
    private static readonly int[] Reds = [0xfafafa, 0xfddbc7, 0xf4a582, 0xd6604d, 0xb2182b, 0x67001f];
    private static readonly int[] Blues = [0xfafafa, 0xd1e5f0, 0x92c5de, 0x4393c3, 0x2166ac, 0x053061];

    public static ShadeScale Signed(string name, double end = 1) => new(name, 0, end, IsSigned: true);

    public string ColourOf(double value)
    {
        if (double.IsNaN(value))
            return GapColour;

        double share = Dark == Light ? 1 : (value - Light) / (Dark - Light);
        return Colour((int)Math.Round(Steps * Math.Clamp(share, IsSigned ? -1 : 0, 1)));
    }

    /// <summary>Whether text on this value's colour must be white.</summary>
    public bool IsDark(double value) => Math.Abs(value - Light) > DarkShare * Math.Abs(Dark - Light);

    /// <returns>Its right edge.</returns>
    public double DrawLegend(Svg svg)
    {
        int first = IsSigned ? -Steps : 0;
        string start = Ticks.Label(IsSigned ? -Dark : Light);
        string end = Ticks.Label(Dark);
        double swatch = LegendWidth / (Steps - first + 1);
        double left = Svg.Margin + (TextSize.Width(start) / 2);
        double right = left + LegendWidth;
        svg.Add($"""<g shape-rendering="crispEdges">""");
        for (int shade = first; shade <= Steps; shade++)
            svg.Box(left + (swatch * (shade - first)), Svg.Top, swatch + 0.5, SwatchHeight, Colour(shade));
        svg.Add($"</g>");

        double below = Svg.Top + SwatchHeight + (TextSize.LineHeight / 2) + 3;
        svg.Text(left, below, start, "middle");
        svg.Text(right, below, end, "middle");
        if (IsSigned)
            svg.Text((left + right) / 2, below, "0", "middle");

        double nameLeft = right + (2 * Svg.Gap);
        svg.Text(nameLeft, Svg.Top + (SwatchHeight / 2) - 1, Name);
        return nameLeft + Math.Max(TextSize.LabelWidth(Name), TextSize.Width(end));
    }

    /// <summary>One path for each shade, with a stroke for each run of cells, keeps a large map small.</summary>
    public void DrawCells(Svg svg, double[][] values, double left, double top, double width, double height)
    {
        Dictionary<string, StringBuilder> paths = [];
        foreach ((int row, double[] cells) in values.Index())
        {
            string[] colours = Array.ConvertAll(cells, ColourOf);
            int start = 0;
            while (start < colours.Length)
            {
                int end = start + 1;
                while (end < colours.Length && colours[end] == colours[start])
                    end++;
                if (!paths.TryGetValue(colours[start], out StringBuilder? path))
                    paths[colours[start]] = path = new();
                path.Append(CultureInfo.InvariantCulture, $"M{start} {row}h{end - start}");
                start = end;
            }
        }

        FormattableString place =
            $"translate({left:0.#} {top + (height / 2):0.#}) scale({width:0.####} {height:0.####})";
        svg.Add($"""<g transform="{place}" shape-rendering="crispEdges">""");
        foreach ((string colour, StringBuilder path) in paths)
            svg.Line($"{path}", colour);
        svg.Add($"</g>");
    }

    private string Colour(int shade)
    {
        int[] ramp = IsSigned && shade > 0 ? Reds : Blues;
        double position = (double)Math.Abs(shade) / Steps * (ramp.Length - 1);
        int stop = Math.Min((int)position, ramp.Length - 2);
        int Channel(int shift) =>
            (int)double.Lerp((ramp[stop] >> shift) & 0xff, (ramp[stop + 1] >> shift) & 0xff, position - stop);
        return $"#{Channel(16):x2}{Channel(8):x2}{Channel(0):x2}";
    }
}
