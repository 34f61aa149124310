using VarClust.Variables;

namespace VarClust.IO.Pictures;

/// <summary>A bar for each variable's squared loading, by cluster, in as many columns as a screen holds.</summary>
internal static class LoadingsPicture
{
    private const double RowHeight = TextSize.LineHeight;
    private const double HeadingHeight = RowHeight + 8;
    private const double BarHeight = 12;
    private const double WidePlot = 360;
    private const double NarrowPlot = 170;
    private const double AxisLevel = Svg.Top + 8;
    private const double NameIndent = 12;
    private const int AxisSteps = 5;
    private const int MostColumns = 3;

    // A heading, two bars, and a line for the other members.
    private const int FewestLinesEach = 5;
    private const int LinesOfHeading = 2;

    /// <summary>A cluster, the members that get a bar, and the weaker ones that share a line.</summary>
    private sealed record Section(Cluster Cluster, VariableMember[] Members, VariableMember[] Rest)
    {
        public string Heading
        {
            get
            {
                int reversed = Members.Concat(Rest).Count(member => member.Reversed == true);
                string note = reversed > 0 ? $", {reversed:N0} reversed" : "";
                return Rest.Length > 0 ? $"{Cluster} ({Cluster.Size:N0} variables{note})" : Cluster.ToString();
            }
        }

        public string RestLabel => Rest.Length > 0 ? $"{Rest.Length:N0} more" : "";

        public double Height => HeadingHeight + (RowHeight * (Members.Length + Math.Min(1, Rest.Length)));
    }

    public static string Draw(Partition partition, int mostBars = Screen.Lines)
    {
        var summary = (VariableSummary)partition.Summary;
        Cluster[] all = partition.ClustersToShow();
        bool Fits(Cluster[] clusters) => clusters.Sum(cluster => cluster.Size + 1) <= mostBars;
        if (!Fits(all) && partition.GroupCount > 0)
            all = Array.FindAll(all, cluster => cluster.Size > 1);

        string title =
            all.Length < partition.ClusterCount
                ? $"{Wording.Count(all.Length, "group")}, without the {partition.ClusterCount - all.Length:N0} alone"
                : Wording.Count(all.Length, "cluster");
        Section[][] columns = Fits(all)
            ? [Array.ConvertAll(all, cluster => BestMembers(summary, cluster, cluster.Size))]
            : Columns(summary, all);
        Section[] sections = [.. columns.SelectMany(column => column)];
        if (sections.Length < all.Length)
            title += $": the {sections.Length} largest";

        string subtitle = "Bar: on its own cluster. Dot: on the next best.";
        if (sections.Any(section => section.Members.Any(member => member.Reversed == true)))
            subtitle += " Hollow, with a minus: reversed.";
        if (sections.Any(section => section.Rest.Length > 0))
            subtitle += " Line: the range and median of the rest.";

        var svg = new Svg($"Squared loadings in {title}", subtitle);
        double plot = columns.Length == 1 ? WidePlot : NarrowPlot;
        double right = 0;
        foreach (Section[] column in columns)
            right = DrawColumn(svg, column, right + Svg.Margin, plot);
        return svg.Finish(right + Svg.Margin, columns.Max(BottomOf) + Svg.Margin);
    }

    private static Section[][] Columns(VariableSummary summary, Cluster[] all)
    {
        const int MostEachColumn = Screen.Lines / FewestLinesEach;
        Cluster[] largest = LargestClusters.Of(all, MostColumns * MostEachColumn);
        double names = largest.SelectMany(cluster => cluster.Members).Max(TextSize.LabelWidth);
        int count = Math.Clamp((int)(Screen.Width / (names + NarrowPlot + (4 * Svg.Margin))), 1, MostColumns);
        Cluster[] clusters = LargestClusters.Of(largest, count * MostEachColumn);
        int each = (clusters.Length + count - 1) / count;
        int bars = (Screen.Lines / each) - LinesOfHeading - 1;
        return [.. clusters.Select(cluster => BestMembers(summary, cluster, bars)).Chunk(each)];
    }

    private static Section BestMembers(VariableSummary summary, Cluster cluster, int most)
    {
        VariableMember[] members = [.. summary.MemberRows(cluster.Index).OrderByDescending(row => row.SquaredLoading)];
        int shown = members.Length <= most + 1 ? members.Length : most;
        return new(cluster, members[..shown], members[shown..]);
    }

    private static string LabelOf(VariableMember member) => member.Reversed == true ? $"− {member.Name}" : member.Name;

    private static double BottomOf(Section[] column) => AxisLevel + column.Sum(section => section.Height) + RowHeight;

    /// <returns>Its right edge.</returns>
    private static double DrawColumn(Svg svg, Section[] sections, double start, double plot)
    {
        double names = sections
            .SelectMany(section => section.Members.Select(LabelOf).Append(section.RestLabel))
            .Max(TextSize.LabelWidth);
        double left = start + NameIndent + names;
        svg.Axis(Ticks.Between(0, 1, AxisSteps), loading => left + (plot * loading), AxisLevel, BottomOf(sections));

        double top = AxisLevel;
        foreach (Section section in sections)
        {
            svg.Text(start, top + HeadingHeight, section.Heading, attributes: " font-weight=\"bold\"");
            DrawBars(svg, section, left, top + HeadingHeight, plot);
            top += section.Height;
        }

        double headingsRight = start + sections.Max(section => TextSize.BoldWidth(section.Heading));
        return Math.Max(left + plot + TextSize.Width(Ticks.Label(1)), headingsRight);
    }

    private static void DrawBars(Svg svg, Section section, double left, double y, double plot)
    {
        string colour = Svg.ColourOf(section.Cluster.Index);
        double Length(VariableMember member) => plot * member.SquaredLoading!.Value;
        foreach (VariableMember member in section.Members)
        {
            y += RowHeight;
            double top = y - (BarHeight / 2);
            svg.Text(left - Svg.Gap, y, LabelOf(member), "end");
            if (member.Reversed == true)
                svg.Line(
                    $"M{left:0.#} {top + 1:0.#}h{Length(member):0.#}v{BarHeight - 2}H{left:0.#}z",
                    colour,
                    Svg.BranchWidth
                );
            else
                svg.Box(left, top, Length(member), BarHeight, colour);
            if (member.NextSquaredLoading is double next)
                svg.Ring(left + (plot * next), y);
        }

        if (section.Rest is not [var strongest, .., var weakest])
            return;

        y += RowHeight;
        double median = Descriptive.Quantile([.. section.Rest.Select(Length)], 0.5);
        svg.Text(left - Svg.Gap, y, section.RestLabel, "end", " font-style=\"italic\"");
        svg.Line($"M{left + Length(weakest):0.#} {y:0.#}H{left + Length(strongest):0.#}", colour, Svg.BranchWidth);
        svg.Line($"M{left + median:0.#} {y - (BarHeight / 2):0.#}v{BarHeight}", colour, Svg.BranchWidth);
    }
}
