using VarClust.IO.Pictures;
using VarClust.Series;

namespace VarClust.IO.Report;

/// <summary>Chooses a report's pictures of the partition. Its tree, if it has one, is drawn with the slider.</summary>
internal sealed class ReportFigures(Partition partition, bool hidesRows, Work work)
{
    // As many as share the first screen with the cards.
    private const int MostTraits = 14;

    private bool IsOfRows => partition.Kind == ClusterKind.Observation;

    // The best first.
    private string[] Pictures => field ??= [.. (IsOfRows ? OfRows() : OfVariables())];

    /// <summary>The one picture of the whole.</summary>
    public void WriteOpening(HtmlPage page)
    {
        if (Pictures.Length > 0)
            page.Figure(Pictures[0]);
    }

    public void WriteOthers(HtmlPage page)
    {
        if (Pictures.Length > 1)
            page.Heading("A closer look");
        foreach (string picture in Pictures.Skip(1))
            page.Figure(picture);
    }

    private IEnumerable<string> OfVariables()
    {
        if (HeatMapPicture.CanDraw(partition, work))
            yield return HeatMapPicture.Draw(partition, work);
        if (
            partition.Subject.Data is { } data
            && SerialDependence.SeriesIn(data) is not null
            && SeriesPicture.CanDraw(partition)
        )
            yield return SeriesPicture.Draw(partition, work);
        if (partition.Subject is { HasLoadings: true, Items.Count: <= ClusterReport.MostVariablesInDetail })
            yield return LoadingsPicture.Draw(partition);
    }

    private IEnumerable<string> OfRows()
    {
        if (partition is { Subject.Data: not null, ClusterCount: > 1 and <= ClustersSection.MostClustersListed })
            yield return ProfilesPicture.Draw(partition, work, MostTraits);

        // A heat map may name its rows, unless it has only the clusters' centres to show.
        bool mayNameRows = ClusterMap.CanPlaceRows(partition) || partition.Tree is Hierarchy;
        if (Map() is string map)
            yield return map;
        if (!(hidesRows && mayNameRows) && HeatMapPicture.CanDraw(partition, work))
            yield return HeatMapPicture.Draw(partition, work);
    }

    private string? Map()
    {
        try
        {
            return ClusterMap.CanPlaceRows(partition) ? MapPicture.Draw(partition, work, !hidesRows) : null;
        }
        catch (ClusterException error)
        {
            work.Warn($"The report has no map of the rows. {error.Message}");
            return null;
        }
    }
}
