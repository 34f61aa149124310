using VarClust.Variables;

namespace VarClust.IO.Pictures;

/// <summary>A bar for each variable's squared loading, by cluster.</summary>
internal static class LoadingsPicture
{
    private const double RowHeight = 17;
    private const double PlotWidth = 360;

    public static string Draw(Partition partition, int mostBars = DendrogramPicture.MostLeaves)
    {
        var summary = (VariableSummary)partition.Summary;
        bool isCollapsed = partition.Subject.Items.Count > mostBars;
        Cluster[] clusters = isCollapsed
            ?
            [
                .. partition
                    .Clusters.OrderByDescending(cluster => cluster.Size)
                    .Take(mostBars / 5)
                    .OrderBy(cluster => cluster.Index),
            ]
            : [.. partition.Clusters];
        int each = isCollapsed ? Math.Min(20, mostBars / clusters.Length) : mostBars;
        VariableMember[][] members = Array.ConvertAll(clusters, cluster =>
            summary.MemberRows(cluster.Index).OrderByDescending(member => member.SquaredLoading).Take(each).ToArray()
        );

        var svg = new Svg(
            $"Squared loadings in {Wording.Count(partition.ClusterCount, "cluster")}",
            "A bar is the loading on the variable's own cluster, and a dot that on the next best."
                + (
                    isCollapsed
                        ? $" Shown: the best {each} of {(clusters.Length < partition.ClusterCount ? $"the {clusters.Length} largest clusters" : "each cluster")}."
                        : ""
                )
        );
        double left =
                Svg.Margin
                + 20
                + Math.Max(60, members.Max(cluster => cluster.Max(member => Svg.WidthOf(Svg.Fit(member.Name))))),
            y = Svg.Top + 12;
        double bottom = y + members.Sum(cluster => (RowHeight * (cluster.Length + 1)) + 8) + 12;
        svg.Axis(Svg.Ticks(0, 1, 5), value => left + (PlotWidth * value), y - 4, bottom);
        foreach ((Cluster cluster, VariableMember[] shown) in clusters.Zip(members))
        {
            y += RowHeight + 8;
            svg.Text(
                Svg.Margin,
                y,
                $"{cluster}" + (shown.Length < cluster.Size ? $" ({cluster.Size:N0} variables)" : ""),
                attributes: " font-weight=\"bold\""
            );
            foreach (VariableMember member in shown)
            {
                svg.Text(left - 6, y += RowHeight, member.Name, "end");
                svg.Box(left, y - 6, PlotWidth * member.SquaredLoading!.Value, 12, Svg.ColourOf(cluster.Index));
                if (member.NextSquaredLoading is double next)
                    svg.Add(
                        $"""<circle cx="{left + (PlotWidth * next):0.#}" cy="{y:0.#}" r="3.5" fill="#ffffff" stroke="{Svg.Ink}"/>"""
                    );
            }
        }

        return svg.Finish(left + PlotWidth + 30, bottom + Svg.Margin);
    }
}
