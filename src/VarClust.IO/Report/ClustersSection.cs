using VarClust.IO.Pictures;

namespace VarClust.IO.Report;

/// <summary>The slider, and a table of the clusters at each of its cuts.</summary>
internal static class ClustersSection
{
    public const int MostClustersListed = 200;

    private const int MostMembersListed = 40;
    private const int MostAloneListed = 20;

    private static readonly string[] GroupColumns =
    [
        ">Size",
        ">Homogeneity",
        ">Alpha",
        "Representative",
        "Members (− in reverse)",
    ];

    public static void Write(HtmlPage page, ReportedCuts cuts, bool hidesRows, Work work)
    {
        // Without a tree or members, a table would only repeat the answer.
        bool listsNothing = hidesRows && cuts.Tree is null && cuts.Shown.Kind == ClusterKind.Observation;
        if (listsNothing && cuts.Shown.ClusterCount <= SegmentFindings.MostSegmentsTold)
            return;

        page.Raw("<details class=\"clusters\"><summary>The clusters as a table</summary>");
        cuts.Layers(page, work, cut =>
        {
            if (cut.Kind == ClusterKind.Variable)
                WriteGroups(page, cut);
            else
                WriteSegments(page, cut, hidesRows);
        });
        page.Raw("</details>");
    }

    public static void WriteSlider(HtmlPage page, CutChoice slider)
    {
        int position = Array.IndexOf(slider.Counts, slider.Shown) + 1;
        string counts = string.Join(' ', slider.Counts);
        string palette = $"{string.Join(' ', Svg.Palette)} {Svg.Grey}";
        string input = $"""
            <input type="range" min="1" max="{slider.Counts.Length}" value="{position}"
            data-counts="{counts}" data-palette="{palette}">
            """;
        page.Raw($"""<div id="control" hidden><label>Move the cut{input}</label>clusters: <output></output></div>""");
    }

    private static void WriteGroups(HtmlPage page, Partition cut)
    {
        Cluster[] alone = [.. cut.Clusters.Where(cluster => cluster.Size == 1)];
        bool setsAloneApart = cut.Recipe.LeavesVariablesAlone || alone.Length > MostAloneListed;
        Cluster[] listed = Largest(page, setsAloneApart ? [.. cut.Clusters.Except(alone)] : [.. cut.Clusters]);
        if (listed.Length > 0)
            page.Table(
                [">Cluster", .. GroupColumns],
                listed.Cast<VariableCluster>().Select(cluster => Cells(cluster, Label(cluster))),
                row => Svg.ColourOf(listed[row].Index)
            );
        WriteSubgroups(page, cut);
        if (setsAloneApart && alone.Length > 0)
            page.Paragraph($"Alone: {Wording.List(alone.Select(cluster => cluster.Members[0]), MostAloneListed)}.");
    }

    private static void WriteSubgroups(HtmlPage page, Partition cut)
    {
        VariableSubgroup[] listed = [.. cut.Subgroups.Take(MostClustersListed)];
        if (listed.Length == 0)
            return;

        string rest = listed.Length < cut.Subgroups.Count ? $" The first {listed.Length} are listed." : "";
        page.Paragraph($"Within these groups are {cut.Subgroups.Count:N0} tighter subgroups.{rest}");
        page.Table(
            [">Subgroup", .. GroupColumns],
            listed.Select(subgroup => Cells(subgroup.Figures, $"{subgroup}")),
            row => Svg.ColourOf(listed[row].Cluster - 1)
        );
    }

    private static void WriteSegments(HtmlPage page, Partition cut, bool hidesRows)
    {
        Cluster[] listed = Largest(page, [.. cut.Clusters]);
        bool hasRules = cut.Tree?.Rules is not null;
        string[] last = hasRules ? ["Rule"] : ["Members"];
        string[] columns = [">Cluster", ">Size", ">Share", ">Inertia", .. hidesRows && !hasRules ? [] : last];
        page.Table(
            columns,
            listed.Cast<ObservationCluster>().Select(cluster => Cells(cluster)[..columns.Length]),
            row => Svg.ColourOf(listed[row].Index)
        );
    }

    private static Cluster[] Largest(HtmlPage page, Cluster[] clusters)
    {
        if (clusters.Length > MostClustersListed)
            page.Paragraph($"The {MostClustersListed} largest of {clusters.Length:N0} are listed.");
        return LargestClusters.Of(clusters, MostClustersListed);
    }

    private static string?[] Cells(VariableCluster cluster, string number) =>
        [
            number,
            $"{cluster.Size:N0}",
            HtmlPage.Number(cluster.Homogeneity),
            HtmlPage.Number(cluster.Alpha),
            cluster.Representative,
            Members(cluster),
        ];

    private static string?[] Cells(ObservationCluster cluster) =>
        [
            Label(cluster),
            $"{cluster.Size:N0}",
            HtmlPage.Percent(cluster.Share),
            HtmlPage.Number(cluster.Inertia),
            cluster.Rule ?? Members(cluster),
        ];

    private static string Label(Cluster cluster) => $"{cluster.GivenName} {cluster.Index + 1}".TrimStart();

    private static string Members(Cluster cluster)
    {
        ReadOnlySpan<int> members = cluster.Items;
        ReadOnlySpan<int> listed = members[..Math.Min(members.Length, MostMembersListed)];
        IReadOnlyList<string> reversed = (cluster as VariableCluster)?.ReversedMembers ?? [];
        string names = string.Join(
            ", ",
            cluster.Peers.Select(listed).Select(name => reversed.Contains(name) ? $"−{name}" : name)
        );
        return members.Length > listed.Length ? $"{names} and {members.Length - listed.Length:N0} more" : names;
    }
}
