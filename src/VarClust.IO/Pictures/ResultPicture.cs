using VarClust.Groupings;
using VarClust.Variables;

namespace VarClust.IO.Pictures;

/// <summary>Picks and draws the picture of a tree or partition.</summary>
internal static class ResultPicture
{
    public static string Draw(ClusterResult result, PlotKind? kind, int? clusterCount, Work work)
    {
        var partition = result as Partition;
        ClusterTree? tree = result as ClusterTree ?? partition!.Tree;
        if (partition is not null && clusterCount is not null)
            throw ClusterException.NotApplicable("ClusterCount", "a partition, which has one count");

        int count = partition?.ClusterCount ?? tree!.CheckedCount(clusterCount ?? tree.SuggestedClusterCount);
        kind ??=
            partition?.Summary is VariableSummary ? PlotKind.Loadings
            : tree is Hierarchy ? PlotKind.Dendrogram
            : tree is DivisiveTree ? PlotKind.DivisiveTree
            : PlotKind.HeatMap;
        work.Begin("Drawing");
        return (kind, tree) switch
        {
            (PlotKind.Dendrogram, Hierarchy hierarchy) => DendrogramPicture.Draw(hierarchy, new(count)),
            (PlotKind.DivisiveTree or PlotKind.Dendrogram, DivisiveTree divisive) => DecisionTreePicture.Draw(
                divisive,
                new(count)
            ),
            (PlotKind.Heights, not null) => CountCharts.Heights(tree, count),
            (PlotKind.Indices, not null) => CountCharts.Indices(
                IndexChoice.Series(tree, Vectors.Sequence(Math.Min(50, tree.LeafCount), 1), work),
                count
            ),
            (PlotKind.Loadings, _) when result.Subject is VariableSubject => LoadingsPicture.Draw(
                partition ?? tree!.Split(count, work)
            ),
            (PlotKind.HeatMap, _) => HeatMapPicture.Draw(partition ?? tree!.Split(count, work), work),
            _ => throw Unfit(kind.Value),
        };
    }

    public static ClusterException Unfit(PlotKind kind) =>
        ClusterException.BadArgument(
            "WrongPlotKind",
            $"-Kind {kind} needs "
                + kind switch
                {
                    PlotKind.Dendrogram or PlotKind.Heights => "a tree, or a cut of one.",
                    PlotKind.DivisiveTree => "a tree from Get-DivisiveTree, or a cut of one.",
                    PlotKind.Indices => "a tree, or the rows of Get-PartitionIndex.",
                    PlotKind.Stability => "the rows of Invoke-ClusterStability.",
                    PlotKind.Loadings => "clusters of the variables of a table or a correlation matrix.",
                    _ => "a tree, a partition or a matrix.",
                },
            kind
        );
}
