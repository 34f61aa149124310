using VarClust.IO.Pictures;

namespace VarClust.IO.Report;

/// <summary>The tree, and a table of the clusters at each cut on the slider.</summary>
internal static class ClustersSection
{
    public const int MostClustersListed = 200;

    private const int MostMembersListed = 40;

    public static void Write(HtmlPage page, ReportedCuts cuts, string? treeFigure, Work work)
    {
        page.Heading("Clusters");
        page.Raw("<section>");
        if (cuts.HasSlider)
            WriteSlider(page, cuts.Slider);
        if (treeFigure is not null)
            page.Figure(treeFigure);
        foreach (int count in cuts.Slider.Counts)
        {
            string style = count == cuts.Slider.Shown ? "" : " style=\"display:none\"";
            page.Raw($"<div data-count=\"{count}\"{style}>");
            WriteCut(page, cuts.At(count, work));
            page.Raw("</div>");
        }

        page.Raw("</section>");
    }

    private static void WriteSlider(HtmlPage page, CutChoice slider)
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

    private static void WriteCut(HtmlPage page, Partition cut)
    {
        Cluster[] shown = cut.ClustersToShow();
        string limit = shown.Length > MostClustersListed ? $" The first {MostClustersListed} are listed." : "";
        page.Paragraph($"{cut}.{limit}");
        Cluster[] listed = [.. shown.Take(MostClustersListed)];
        if (cut.Kind == ClusterKind.Variable)
        {
            page.Table(
                [">Cluster", ">Size", ">Homogeneity", ">Alpha", "Representative", "Members"],
                listed.Cast<VariableCluster>().Select(cluster => Cells(cut, cluster)),
                row => Svg.ColourOf(listed[row].Index)
            );
            string[] alone = [.. cut.Clusters.Except(shown).Select(cluster => cluster.Members[0])];
            if (alone.Length > 0)
                page.Paragraph($"Alone: {Wording.List(alone, MostClustersListed)}.");
        }
        else
        {
            page.Table(
                [">Cluster", ">Size", ">Inertia", cut.Tree?.Rules is null ? "Members" : "Rule"],
                listed.Cast<ObservationCluster>().Select(cluster => Cells(cut, cluster)),
                row => Svg.ColourOf(row)
            );
        }
    }

    private static string?[] Cells(Partition cut, VariableCluster cluster) =>
        [
            $"{cluster.Cluster}",
            $"{cluster.Size:N0}",
            HtmlPage.Number(cluster.Homogeneity),
            HtmlPage.Number(cluster.Alpha),
            cluster.Representative,
            Members(cut, cluster),
        ];

    private static string?[] Cells(Partition cut, ObservationCluster cluster) =>
        [
            $"{cluster.Cluster}",
            $"{cluster.Size:N0}",
            HtmlPage.Number(cluster.Inertia),
            cluster.Rule ?? Members(cut, cluster),
        ];

    private static string Members(Partition cut, Cluster cluster)
    {
        ReadOnlySpan<int> members = cut.Grouping.Members(cluster.Index);
        ReadOnlySpan<int> listed = members[..Math.Min(members.Length, MostMembersListed)];
        IReadOnlyList<string> reversed = (cluster as VariableCluster)?.ReversedMembers ?? [];
        string names = string.Join(
            ", ",
            cut.Subject.Items.Select(listed).Select(name => reversed.Contains(name) ? $"-{name}" : name)
        );
        return members.Length > listed.Length ? $"{names} and {members.Length - listed.Length:N0} more" : names;
    }
}
