using VarClust.Groupings;
using VarClust.Merging;

namespace VarClust.Linkages;

/// <summary>Picks the algorithm that is right for a linkage.</summary>
internal static class Agglomeration
{
    public static Dendrogram Of(Dissimilarities dissimilarities, Linkage linkage, double[]? weights, Work work) =>
        linkage == Linkage.Single
            ? SingleLinkage(dissimilarities, work)
            : Of(new LanceWilliams(dissimilarities, linkage, weights), linkage, work);

    public static Dendrogram Of(IMergeCriterion criterion, Linkage linkage, Work work) =>
        Dendrogram.FromLeaves(
            linkage.IsReducible() ? NearestNeighbourChain.Run(criterion, work) : MergeLoop.Run(criterion, work)
        );

    // Single linkage merges along the edges of the minimum spanning tree (Gower and Ross 1969).
    private static Dendrogram SingleLinkage(Dissimilarities dissimilarities, Work work)
    {
        var edges = SpanningTree.Of(dissimilarities, work);
        MergeStep[] steps = Array.ConvertAll(edges, edge => new MergeStep(
            edge.First,
            edge.Second,
            edge.Length,
            edge.Length
        ));
        return Dendrogram.FromLeaves(steps);
    }
}
