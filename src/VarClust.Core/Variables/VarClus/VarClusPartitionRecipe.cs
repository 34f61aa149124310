using VarClust.Groupings;
using VarClust.Restarts;
using VarClust.Results;
using VarClust.Variables.Moves;
using VarClust.Variables.Spaces;

namespace VarClust.Variables.VarClus;

/// <summary>VARCLUS as SAS runs it by default: after each split, any variable may move to any cluster.</summary>
internal sealed record VarClusPartitionRecipe(StoppingRule Rule) : Recipe
{
    internal override string Name => nameof(PartitionMethod.VarClus);

    internal override string Explanation =>
        "All variables start in one cluster, and the cluster that is furthest from having a single dimension is split along its two rotated principal components. "
        + "After each split, any variable moves to any cluster while that raises the total homogeneity, until the stopping rule is met.";

    public Partition Fit(VariableSubject subject, Work work)
    {
        (Grouping grouping, SearchReport report) = Search(subject.GetSpace(work), work);
        return new Partition(subject, this, grouping, subject.Describe(grouping, work)) { Search = report };
    }

    internal override ICuttable Refit(Dataset sample, Work work) =>
        Search(new VariableSubject(sample, work).GetSpace(work), work).Grouping;

    private (Grouping Grouping, SearchReport Report) Search(VariableSpace space, Work work)
    {
        VariableSubject.RequireCount(Rule.ClusterCount ?? 1, space.VariableCount);
        var clusters = new Reassignment(
            space,
            Vectors.Sequence(space.VariableCount),
            new int[space.VariableCount],
            work
        );
        bool converged = true;
        while (
            Rule.Choose([
                .. clusters.Blocks.Select(
                    (block, cluster) =>
                        new ClusterShape(clusters.SizeOf(cluster), block.TopEigenvalue, clusters.SecondValue(cluster))
                ),
            ])
                is >= 0
                    and int chosen
        )
        {
            work.Begin($"Splitting into {clusters.Blocks.Count + 1:N0} clusters");
            clusters.Split(chosen, RotatedSplit.Of(space, clusters.MembersOf(chosen)));
            converged = clusters.Converge(RotatedSplit.MostRoundsByLoading, RotatedSplit.MostIterations);
        }

        return (new Grouping(clusters.Labels), new(clusters.Iterations, converged));
    }
}
