using System.Diagnostics;

namespace VarClust.IO.Pictures;

internal static class PlotErrors
{
    /// <summary>For a picture that cannot be drawn of the input.</summary>
    public static ClusterException Unfit(PlotKind kind) =>
        ClusterException.BadArgument("WrongPlotKind", $"-Kind {kind} needs {InputOf(kind)}.", kind);

    private static string InputOf(PlotKind kind) =>
        kind switch
        {
            PlotKind.Dendrogram or PlotKind.Heights => "a tree, or a cut of one",
            PlotKind.DivisiveTree => "a tree from Get-DivisiveTree, or a cut of one",
            PlotKind.Indices => "a tree, or the rows of Get-PartitionIndex",
            PlotKind.Stability => "the rows of Invoke-ClusterStability",
            PlotKind.Loadings => "clusters of the variables of a table or a correlation matrix",
            PlotKind.HeatMap => "a tree, a partition or a matrix",
            PlotKind.Map => "clusters of rows, or a factor map that has rows. For variables, use -Kind Circle",
            PlotKind.Circle => "principal axes: a map by -Method Principal, or clusters of a table",
            PlotKind.Scree => "a factor map, or clusters of a table",
            PlotKind.Profiles => "clusters of the rows of a table",
            PlotKind.Table => "a tree or a partition with the rows of its table",
            PlotKind.Series => "groups of numeric variables, with the rows of a table that has a time column",
            _ => throw new UnreachableException($"{kind} does not say what it needs."),
        };
}
