using VarClust.Groupings;
using VarClust.Merging;

namespace VarClust.Linkages;

/// <summary>Picks the quadratic algorithm that is right for a linkage.</summary>
internal static class Agglomeration
{
    public static Dendrogram Of(Dissimilarities dissimilarities, Linkage linkage, double[]? weights, Work work) =>
        linkage == Linkage.Single
            ? Dendrogram.FromLeaves(
                Array.ConvertAll(SpanningTree.Of(dissimilarities, work), edge => new MergeStep(
                    edge.First,
                    edge.Second,
                    edge.Length,
                    edge.Length
                ))
            )
            : Of(new LanceWilliams(dissimilarities, linkage, weights), linkage, work);

    public static Dendrogram Of(IMergeCriterion criterion, Linkage linkage, Work work) =>
        Dendrogram.FromLeaves(
            linkage.IsReducible() ? NearestNeighbourChain.Run(criterion, work) : MergeLoop.Run(criterion, work)
        );
}
