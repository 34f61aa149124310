using VarClust.IO.Pictures;
using VarClust.Series;

namespace VarClust.IO.Report;

/// <summary>Chooses a report's pictures of the partition. Its tree, if it has one, is drawn with the slider.</summary>
internal sealed class ReportFigures(Partition partition, bool hidesRows, Work work)
{
    private bool IsOfRows => partition.Kind == ClusterKind.Observation;

    // A tree of rules, or of variables, says more than any other picture. A tree of rows says less than their map.
    private bool OpensWithTree => IsOfRows ? partition.Tree?.Rules is not null : partition.Tree is not null;

    // The best first.
    private string[] Pictures => field ??= [.. (IsOfRows ? OfRows() : OfVariables())];

    public void WriteOpening(HtmlPage page)
    {
        if (!OpensWithTree && Pictures.Length > 0)
            page.Figure(Pictures[0]);
    }

    public void WriteOthers(HtmlPage page)
    {
        string[] others = [.. Pictures.Skip(OpensWithTree ? 0 : 1)];
        if (others.Length > 0)
            page.Heading("A closer look");
        foreach (string picture in others)
            page.Figure(picture);
    }

    private IEnumerable<string> OfVariables()
    {
        if (
            partition.Subject.Data is { } data
            && SerialDependence.SeriesIn(data) is not null
            && SeriesPicture.CanDraw(partition)
        )
            yield return SeriesPicture.Draw(partition, work);
        if (partition.Subject.HasLoadings)
            yield return LoadingsPicture.Draw(partition);
        if (HeatMapPicture.CanDraw(partition, work))
            yield return HeatMapPicture.Draw(partition, work);
    }

    private IEnumerable<string> OfRows()
    {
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
