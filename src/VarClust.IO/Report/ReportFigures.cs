using VarClust.IO.Pictures;

namespace VarClust.IO.Report;

/// <summary>Chooses a report's pictures of the partition. Its tree, if it has one, is drawn with the slider.</summary>
internal sealed class ReportFigures(Partition partition, bool hidesRows, Work work)
{
    /// <summary>The picture under the answer, unless the tree is the best one.</summary>
    public void WriteOpening(HtmlPage page)
    {
        if (partition.Tree is null && partition.Subject.HasLoadings)
            page.Figure(LoadingsPicture.Draw(partition, HtmlPage.MostLeaves));
    }

    public void WriteOthers(HtmlPage page)
    {
        if (partition.Tree is not null && partition.Subject.HasLoadings)
            page.Figure(LoadingsPicture.Draw(partition, HtmlPage.MostLeaves));

        // A heat map in the order of a tree names the rows.
        bool wouldNameRows = partition is { Kind: ClusterKind.Observation, Tree: Hierarchy };
        if (!(hidesRows && wouldNameRows) && HeatMapPicture.CanDraw(partition, work))
            page.Figure(HeatMapPicture.Draw(partition, work, HtmlPage.MostBands));
    }
}
