namespace VarClust.IO.Pictures;

/// <summary>The marks of a partition's items, and their legend. Where the colours repeat, the shape changes.</summary>
internal sealed class ClusterKey
{
    private const int MostListed = 14;
    private const double LineHeight = 20;
    private const double LegendRadius = 4.5;

    private readonly Partition? _partition;
    private readonly HashSet<int> _coloured = [];

    /// <param name="partition">Null for items without clusters, which all get one mark.</param>
    public ClusterKey(Partition? partition)
    {
        _partition = partition;
        Listed = LargestClusters.Of(partition?.ClustersToShow() ?? [], MostListed);
        _coloured.UnionWith(Listed.Select(cluster => cluster.Index));
    }

    /// <summary>The clusters that have a colour. The others are grey.</summary>
    public Cluster[] Listed { get; }

    public int? ClusterOf(int item)
    {
        if (_partition is null)
            return 0;

        int cluster = _partition.Grouping.ClusterOf[item];
        return _coloured.Contains(cluster) ? cluster : null;
    }

    public static void Mark(Svg svg, (double X, double Y) at, int? cluster, double radius)
    {
        string colour = Svg.ColourOf(cluster);
        double side = 2 * radius;
        switch ((cluster ?? 0) / Svg.Palette.Length % 3)
        {
            case 0:
                svg.Add($"""<circle cx="{at.X:0.#}" cy="{at.Y:0.#}" r="{radius}" fill="{colour}"/>""");
                break;
            case 1:
                svg.Add($"""<path d="M{at.X:0.#} {at.Y - radius:0.#}l{radius} {side}h{-side}z" fill="{colour}"/>""");
                break;
            default:
                svg.Box(at.X - radius, at.Y - radius, side, side, colour);
                break;
        }
    }

    /// <summary>Draws the legend to the right of the frame, and gives its right edge.</summary>
    public double DrawLegend(Svg svg, Area frame)
    {
        if (_partition is null)
            return frame.Right + Svg.Margin;

        string noun = _partition.Kind == ClusterKind.Variable ? "variable" : "row";
        List<(int? Cluster, string Text)> lines =
        [
            .. Listed.Select(cluster => ((int?)cluster.Index, $"{cluster} ({Wording.Count(cluster.Size, noun)})")),
        ];
        int others = _partition.Clusters.Sum(cluster => cluster.Size) - Listed.Sum(cluster => cluster.Size);
        if (others > 0)
            lines.Add((null, Wording.Count(others, $"other {noun}")));

        double markLevel = frame.Right + Svg.Margin + LegendRadius;
        double textLeft = markLevel + LegendRadius + Svg.Gap;
        foreach ((int line, (int? cluster, string text)) in lines.Index())
        {
            double y = frame.Top + ((line + 0.5) * LineHeight);
            Mark(svg, (markLevel, y), cluster, LegendRadius);
            svg.Text(textLeft, y, text);
        }

        return textLeft + lines.Max(line => TextSize.Width(line.Text));
    }
}
