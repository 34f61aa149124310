using VarClust.Counts;
using VarClust.Groupings;
using VarClust.Linkages;
using VarClust.Options;
using VarClust.Results;
using VarClust.Variables.Signed;

namespace VarClust.Validation.Consensus;

/// <summary>Ward's linkage on one minus the share of partitions in which two items are together.</summary>
/// <param name="Partitions">Each item's cluster, in each partition.</param>
/// <param name="OfSigned">Whether they are all Signed, and so the cuts are scored as theirs are.</param>
internal sealed record ConsensusRecipe(int[][] Partitions, bool OfSigned = false) : Recipe
{
    private static readonly Option<int[][]> PartitionsOption = new("Partitions");
    private static readonly Option<bool> OfSignedOption = new("OfSigned");

    public static readonly MethodEntry Entry = new()
    {
        Name = "Consensus",
        SavedName = "Consensus",
        Makes = Product.ConsensusTree,
        Accepts = Accepts.NumbersOnly,
        Indices = IndexSet.Separation,
        Options = [PartitionsOption, OfSignedOption],
        Factory = values => new ConsensusRecipe(values.Get(PartitionsOption) ?? [], values.IsOn(OfSignedOption)),
    };

    internal override MethodEntry Method => Entry;

    internal override OptionValues Options =>
        OptionValues.None.With(PartitionsOption, Partitions).With(OfSignedOption, OfSigned ? true : null);

    internal override bool IsSigned => OfSigned;

    internal override string WhyNoRefit =>
        "A consensus tree was made from partitions, so it has no rows to resample. "
        + "Test the stability of the results that went into it.";

    internal override string Explanation =>
        $"Two items are as far apart as the share of the {Partitions.Length:N0} given partitions that separate them. "
        + "Ward's linkage on those distances joins first the items that the partitions agree on.";

    /// <summary>The tree describes its cuts with the first partition's table.</summary>
    public static Hierarchy Fit(IReadOnlyList<Partition> partitions, Work work)
    {
        if (partitions.Count < 2)
            throw ClusterException.BadArgument(
                "TooFewPartitions",
                $"A consensus needs at least two partitions, and got {partitions.Count}."
            );
        ClusterSubject subject = partitions[0].Subject;
        if (partitions.Any(partition => partition.Kind != subject.Kind))
            throw ClusterException.BadArgument(
                "WrongKind",
                "Some partitions are of variables and some of rows. A consensus needs them all of the same items."
            );

        int[] Aligned(Partition partition, int index) =>
            new Labeling(partition).AlignedWith(
                subject.Items,
                subject.Items.Count,
                $"partition {index + 1}",
                "partition 1"
            );

        var recipe = new ConsensusRecipe(
            [.. partitions.Select(Aligned)],
            partitions.All(partition => partition.Recipe.IsSigned)
        );
        var disagreement = new Disagreement(recipe.Partitions);
        Dendrogram shape = Agglomeration.Of(disagreement, Linkage.Ward, subject.Frequencies, work);
        Suggestion suggestion =
            subject.Kind == ClusterKind.Variable
                ? Suggestion.BeforeLargestJump(shape.Steps, step => step.Height, "height")
                : Suggestion.BySilhouette(shape, disagreement, work, subject.Frequencies);
        return new Hierarchy(subject, recipe, shape, suggestion);
    }

    internal override ClusterResult Fit(Dataset data, Work work) => throw new InvalidOperationException(WhyNoRefit);

    internal override bool CouldHaveMade(ClusterResult result) =>
        result is Hierarchy { Leaves: null }
        && (!OfSigned || SignedScores.HasOnlyNumbers(result.Subject))
        && Partitions.Length > 0
        && Partitions.All(labels => labels.Length == result.Subject.Items.Count);

    internal override PartitionSummary Describe(ClusterSubject subject, Grouping grouping, Work work) =>
        OfSigned ? SignedScores.Describe(subject, grouping, work) : base.Describe(subject, grouping, work);

    internal override Dissimilarities DissimilaritiesOf(ClusterSubject subject, Work work) =>
        new Disagreement(Partitions);

    internal override ICuttable Refit(Dataset sample, Work work) => throw new InvalidOperationException(WhyNoRefit);

    private sealed class Disagreement(int[][] partitions) : Dissimilarities
    {
        public override int Count => partitions[0].Length;

        public override double CostPerPair => partitions.Length;

        [MethodImpl(Compile.Hot)]
        public override void Row(int item, Span<double> destination)
        {
            destination.Clear();
            foreach (int[] labels in partitions)
            {
                for (int other = 0; other < labels.Length; other++)
                    destination[other] += Unsafe.BitCast<bool, byte>(labels[other] != labels[item]);
            }

            for (int other = 0; other < destination.Length; other++)
                destination[other] /= partitions.Length;
        }
    }
}
