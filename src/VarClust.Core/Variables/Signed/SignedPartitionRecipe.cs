using VarClust.Groupings;
using VarClust.Restarts;
using VarClust.Results;
using VarClust.Variables.KMeans;
using VarClust.Variables.Spaces;

namespace VarClust.Variables.Signed;

/// <summary>
/// K-means of variables around the means of their clusters: Vigneau and Qannari's (2003) local groups.
/// </summary>
internal sealed record SignedPartitionRecipe(int ClusterCount, int? StartCount, int? Seed, int[]? Initial = null)
    : VariableKMeansRecipe(ClusterCount, StartCount, Seed, Initial)
{
    public static new readonly MethodEntry Entry = new()
    {
        Name = nameof(PartitionMethod.Signed),
        SavedName = "SignedPartition",
        Makes = Product.VariablePartition,
        Accepts = Accepts.Weights | Accepts.Matrix,
        Indices = IndexSet.Homogeneity,
        Options = VariableKMeansRecipe.Entry.Options,
        Factory = values => From(Create(values)),
    };

    internal override MethodEntry Method => Entry;

    internal override bool IsSigned => true;

    internal override string Explanation => SignedScores.Explanation + SearchExplanation;

    internal override bool CouldHaveMade(ClusterResult result) =>
        base.CouldHaveMade(result) && SignedScores.HasOnlyNumbers(result.Subject);

    internal override PartitionSummary Describe(ClusterSubject subject, Grouping grouping, Work work) =>
        SignedScores.Describe(subject, grouping, work);

    internal override Dissimilarities DissimilaritiesOf(ClusterSubject subject, Work work) =>
        SignedScores.DissimilaritiesOf(subject, work);

    private protected override VariableSpace SpaceOf(VariableSubject subject, Work work) =>
        SignedScores.SpaceOf(subject, work);

    private protected override MergeStep[] Merges(VariableSpace space, Work work) => SignedCriterion.Run(space, work);

    private protected override StartResult Converge(VariableSpace space, int[] labels, Work work) =>
        SignedMoves.Converge(space, labels, work);

    private static SignedPartitionRecipe From(VariableKMeansRecipe search) =>
        new(search.ClusterCount, search.StartCount, search.Seed, search.Initial)
        {
            MinimumCorrelation = search.MinimumCorrelation,
        };
}
