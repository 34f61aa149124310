using System.Text;
using VarClust.IO.Pictures;
using VarClust.IO.Report;
using VarClust.IO.Saving;
using VarClust.IO.Sql;

namespace VarClust.IO.Kinds;

/// <summary>What trees and partitions share: a cut to save, list, draw and report.</summary>
internal abstract class ClusterResultKind(ClusterResult result) : ResultKind(result)
{
    /// <summary>The tree that the result is, or was cut from, if any.</summary>
    protected abstract TreeKind? Tree { get; }

    public override void RequireDataToSave()
    {
        // A result that was made from a matrix has no rows to lose.
        if (result.Subject.Coding is not null)
            result.Subject.RequireData("-IncludeData");
    }

    public sealed override SavedResult Save(string savedType, bool includeData, Work work)
    {
        // The centres of one cut give those of every coarser one.
        int centreCount = Math.Max(result.ChooseCount(null), Tree?.CentresToSave ?? 1);
        return AddOwnParts(ResultSaver.Save(result, savedType, includeData, centreCount, work));
    }

    /// <summary>Adds the merges, splits or clusters to what all trees and partitions save.</summary>
    public abstract SavedResult AddOwnParts(SavedResult saved);

    public override Action<Stream, Work> CsvWriter() =>
        (stream, work) => MemberCsv.Write(stream, result.AsPartition(work), work);

    public override Action<Stream, Work> SqlWriter(SqlDialect dialect, string? tableName)
    {
        SqlSelect.RequireExpressible(result);
        return (stream, work) =>
            stream.Write(Encoding.UTF8.GetBytes(SqlSelect.Write(result.AsPartition(work), dialect, tableName, work)));
    }

    public override string Report(ReportOptions options, Work work)
    {
        var cuts = new ReportedCuts(result.PartitionAt(options.ClusterCount, work));
        return new ClusterReport(cuts, options, work).Write(
            Tree?.ReportFigure(cuts.Slider, options.HidesRowsOf(result.Subject)),
            Tree?.SuggestionNote
        );
    }

    protected override Dictionary<PlotKind, Func<string>> Pictures(int? clusterCount, Work work)
    {
        var cut = new CutChoice(result.ChooseCount(clusterCount)) { Names = (result as Partition)?.Names };
        Dictionary<PlotKind, Func<string>> pictures = Tree?.TreePictures(cut, work) ?? [];
        pictures[PlotKind.HeatMap] = () =>
            HeatMapPicture.Draw(
                result.PartitionAt(clusterCount, work),
                work,
                Screen.LabelledCells(AllLabels, result.Subject.Items.Count, work)
            );
        pictures[PlotKind.Table] = () => TablePicture.Draw(result.PartitionAt(clusterCount, work), work, AllLabels);
        if (AllLabels && (result.Tree ?? result) is Hierarchy hierarchy)
            pictures[PlotKind.Dendrogram] = () => DendrogramPicture.Draw(hierarchy, cut, int.MaxValue);
        if (result.Subject.HasLoadings)
            pictures[PlotKind.Loadings] = () =>
                LoadingsPicture.Draw(result.PartitionAt(clusterCount, work), AllLabels ? int.MaxValue : Screen.Lines);
        pictures[PlotKind.Series] = () => SeriesPicture.Draw(result.PartitionAt(clusterCount, work), work);
        ClusterMap MapFor(PlotKind kind) => ClusterMap.Of(result.PartitionAt(clusterCount, work), kind, work);
        pictures[PlotKind.Circle] = () => CirclePicture.Draw(MapFor(PlotKind.Circle), work);
        pictures[PlotKind.Scree] = () => ScreePicture.Draw(MapFor(PlotKind.Scree).Map);
        if (result.Kind == ClusterKind.Observation)
        {
            pictures[PlotKind.Map] = () => MapPicture.Draw(MapFor(PlotKind.Map), work);
            pictures[PlotKind.Profiles] = () => ProfilesPicture.Draw(result.PartitionAt(clusterCount, work), work);
        }

        return pictures;
    }
}
