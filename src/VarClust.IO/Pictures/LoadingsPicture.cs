using VarClust.Variables;

namespace VarClust.IO.Pictures;

/// <summary>A bar for each variable's squared loading, by cluster.</summary>
internal static class LoadingsPicture
{
    private const double RowHeight = TextSize.LineHeight;
    private const double HeadingHeight = RowHeight + 8;
    private const double BarHeight = 12;
    private const double PlotWidth = 360;
    private const double AxisLevel = Svg.Top + 8;
    private const double NameIndent = 20;
    private const double LeastNameWidth = 60;
    private const int AxisSteps = 5;

    // When not every variable has room, each cluster that is shown gets a number of bars in this range.
    private const int FewestBarsEach = 5;
    private const int MostBarsEach = 20;

    /// <summary>A cluster, and those of its members that get a bar.</summary>
    private sealed record Section(Cluster Cluster, VariableMember[] Members)
    {
        public string Heading =>
            Members.Length < Cluster.Size ? $"{Cluster} ({Cluster.Size:N0} variables)" : Cluster.ToString();

        public double Height => HeadingHeight + (RowHeight * Members.Length);
    }

    public static string Draw(Partition partition, int mostBars = DendrogramPicture.MostLeaves)
    {
        string subtitle = "A bar is the loading on the variable's own cluster, and a dot that on the next best.";
        Cluster[] all = partition.ClustersToShow();
        Cluster[] clusters = all;
        int barsEach = mostBars;
        if (all.Sum(cluster => cluster.Size) > mostBars)
        {
            clusters = LargestClusters.Of(all, mostBars / FewestBarsEach);
            barsEach = Math.Min(MostBarsEach, mostBars / clusters.Length);
            string which = clusters.Length < all.Length ? $"the {clusters.Length} largest clusters" : "each cluster";
            subtitle += $" Shown: the best {barsEach} of {which}.";
        }

        string title =
            all.Length < partition.ClusterCount
                ? $"{Wording.Count(all.Length, "group")}, without the {partition.ClusterCount - all.Length:N0} alone"
                : Wording.Count(all.Length, "cluster");

        var summary = (VariableSummary)partition.Summary;
        var svg = new Svg($"Squared loadings in {title}", subtitle);
        return Draw(svg, Array.ConvertAll(clusters, cluster => BestMembers(summary, cluster, barsEach)));
    }

    private static Section BestMembers(VariableSummary summary, Cluster cluster, int most) =>
        new(cluster, [.. summary.MemberRows(cluster.Index).OrderByDescending(row => row.SquaredLoading).Take(most)]);

    private static string Draw(Svg svg, Section[] sections)
    {
        double names = sections.SelectMany(section => section.Members).Max(member => TextSize.LabelWidth(member.Name));
        double left = Svg.Margin + NameIndent + Math.Max(LeastNameWidth, names);
        double bottom = AxisLevel + sections.Sum(section => section.Height) + RowHeight;
        svg.Axis(Ticks.Between(0, 1, AxisSteps), loading => left + (PlotWidth * loading), AxisLevel, bottom);

        double top = AxisLevel;
        foreach (Section section in sections)
        {
            DrawSection(svg, section, left, top);
            top += section.Height;
        }

        double plotRight = left + PlotWidth + TextSize.Width(Ticks.Label(1));
        double headingsRight = Svg.Margin + sections.Max(section => TextSize.BoldWidth(section.Heading));
        return svg.Finish(Math.Max(plotRight, headingsRight) + Svg.Margin, bottom + Svg.Margin);
    }

    private static void DrawSection(Svg svg, Section section, double left, double top)
    {
        double y = top + HeadingHeight;
        svg.Text(Svg.Margin, y, section.Heading, attributes: " font-weight=\"bold\"");
        string colour = Svg.ColourOf(section.Cluster.Index);
        foreach (VariableMember member in section.Members)
        {
            y += RowHeight;
            svg.Text(left - Svg.Gap, y, member.Name, "end");
            svg.Box(left, y - (BarHeight / 2), PlotWidth * member.SquaredLoading!.Value, BarHeight, colour);
            if (member.NextSquaredLoading is double next)
                svg.Ring(left + (PlotWidth * next), y);
        }
    }
}
