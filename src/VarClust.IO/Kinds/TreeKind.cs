using VarClust.IO.Pictures;
using VarClust.Validation.Indices;

namespace VarClust.IO.Kinds;

/// <summary>What a tree shows, of itself and on behalf of the partitions that were cut from it.</summary>
internal abstract class TreeKind(ClusterTree tree) : ClusterResultKind(tree)
{
    private const int MostCountsCharted = 50;

    /// <summary>The report's sentence on the suggested count, if the tree chose one.</summary>
    public virtual string? SuggestionNote => null;

    /// <summary>How many clusters of rows keep their centres in a file without the rows.</summary>
    public abstract int CentresToSave { get; }

    protected sealed override TreeKind Tree => this;

    /// <summary>The tree as the report shows it, with a layer for each cut.</summary>
    public abstract string ReportFigure(CutChoice cuts, bool hidesRows);

    /// <summary>The pictures of the whole tree, with this cut marked.</summary>
    public virtual Dictionary<PlotKind, Func<string>> TreePictures(CutChoice cut, Work work)
    {
        int[] charted = Vectors.Sequence(Math.Min(MostCountsCharted, tree.LeafCount), 1);
        return new()
        {
            [PlotKind.Heights] = () => CountCharts.Heights(tree, cut.Shown),
            [PlotKind.Indices] = () => CountCharts.Indices(PartitionIndices.Series(tree, charted, work), cut.Shown),
        };
    }
}
