using VarClust.IO.Pictures;
using VarClust.Observations.Profiles;

namespace VarClust.IO.Report;

/// <summary>Inside the clusters that are shown: loadings or profiles, and a heat map.</summary>
internal static class DetailsSection
{
    private const int TraitsPerCluster = 3;

    public static void Write(HtmlPage page, Partition partition, Work work)
    {
        page.Heading($"Inside the {Wording.Count(partition.ClusterCount, "cluster")}");
        if (partition.Subject.HasLoadings)
            page.Figure(LoadingsPicture.Draw(partition, HtmlPage.MostLeaves));
        if (partition.Kind == ClusterKind.Observation)
            WriteProfiles(page, partition, work);

        if (HeatMapPicture.CanDraw(partition, work))
            page.Figure(HeatMapPicture.Draw(partition, work, HtmlPage.MostBands));
        else
            page.Paragraph("The result was saved without its rows, so their distances cannot be shown.");
    }

    private static void WriteProfiles(HtmlPage page, Partition partition, Work work)
    {
        if (
            partition.Subject.Data is not { } data
            || partition.ClusterCount is 1 or > ClustersSection.MostClustersListed
        )
            return;

        IEnumerable<ClusterProfile> strongest = Profiler
            .Profile(data, partition.Grouping, work)
            .GroupBy(row => row.Cluster)
            .SelectMany(rows => rows.Take(TraitsPerCluster));
        page.Paragraph("What sets each cluster apart most: its mean or share, against the whole table's.");
        page.Table([">Cluster", "Variable", ">In the cluster", ">Overall", ">Test value"], strongest.Select(Cells));
    }

    private static string?[] Cells(ClusterProfile row) =>
        [
            $"{row.Cluster}",
            row.Category is null ? row.Variable : $"{row.Variable} = {row.Category}",
            HtmlPage.Number(row.Value),
            HtmlPage.Number(row.Overall),
            $"{row.TestValue:0.0}",
        ];
}
