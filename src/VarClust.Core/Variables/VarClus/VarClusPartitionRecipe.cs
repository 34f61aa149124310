using VarClust.Groupings;
using VarClust.Options;
using VarClust.Restarts;
using VarClust.Results;
using VarClust.Variables.Moves;
using VarClust.Variables.Spaces;

namespace VarClust.Variables.VarClus;

/// <summary>VARCLUS as SAS runs it by default: after each split, any variable may move to any cluster.</summary>
internal sealed record VarClusPartitionRecipe(StoppingRule Rule) : VariableRecipe
{
    public static readonly MethodEntry Entry = new()
    {
        Name = nameof(PartitionMethod.VarClus),
        SavedName = "VarClusPartition",
        Makes = Product.VariablePartition,
        Accepts = Accepts.Weights | Accepts.Categories | Accepts.Matrix,
        Indices = IndexSet.Homogeneity,
        Options = StoppingOptions.All,
        Factory = values => new VarClusPartitionRecipe(StoppingOptions.ToRule(values)),
    };

    internal override MethodEntry Method => Entry;

    internal override OptionValues Options => StoppingOptions.Of(Rule);

    internal override string Explanation =>
        "All variables start in one cluster, and the cluster that is furthest from having a single dimension is split "
        + "along its two rotated principal components. After each split, any variable moves to any cluster while "
        + "that raises the total homogeneity, until the stopping rule is met.";

    internal override Partition Fit(VariableSubject subject, Work work)
    {
        (Grouping grouping, SearchReport report, bool splitByChance) = Search(subject, work);
        if (splitByChance && grouping.Count != Rule.ClusterCount)
            ChanceCaution.Warn(grouping.Count, work);
        return new Partition(subject, this, grouping, subject.Describe(grouping, work)) { Search = report };
    }

    internal override ICuttable Refit(Dataset sample, Work work) =>
        Search(new VariableSubject(sample, work), work).Grouping;

    private (Grouping Grouping, SearchReport Report, bool SplitByChance) Search(VariableSubject subject, Work work)
    {
        VariableSpace space = subject.GetSpace(work);
        VariableSubject.RequireCount(Rule.ClusterCount ?? 1, space.VariableCount);
        int[] oneCluster = new int[space.VariableCount];
        var clusters = new Reassignment(space, Vectors.Sequence(space.VariableCount), oneCluster, work);
        clusters.LimitEigenvalues(clusters.Homogeneity);
        bool converged = true;
        bool splitByChance = false;
        int chosen = Rule.Choose(clusters.Shapes());
        while (chosen >= 0)
        {
            work.Begin($"Splitting into {clusters.Blocks.Count + 1:N0} clusters");
            splitByChance = splitByChance || Rule.MaySplitByChance(clusters.ShapeOf(chosen), subject, work);
            clusters.Split(chosen, RotatedSplit.Of(space, clusters.MembersOf(chosen)));
            converged = clusters.Converge(RotatedSplit.MostRoundsByLoading, RotatedSplit.MostIterations);
            chosen = Rule.Choose(clusters.Shapes());
        }

        return (new Grouping(clusters.Labels), new(clusters.Iterations, converged), splitByChance);
    }
}
