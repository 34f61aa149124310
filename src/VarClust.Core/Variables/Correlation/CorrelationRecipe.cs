using System.Diagnostics;
using VarClust.Counts;
using VarClust.Groupings;
using VarClust.Linkages;
using VarClust.Merging;
using VarClust.Options;
using VarClust.Results;

namespace VarClust.Variables.Correlation;

internal sealed record CorrelationRecipe(
    SimilarityMeasure Measure,
    CorrelationDissimilarity Dissimilarity,
    Linkage Linkage
) : VariableTreeRecipe
{
    private static readonly Option<SimilarityMeasure> MeasureOption = new("Measure")
    {
        NeedsRows = true,
        Allows = measure =>
            measure is SimilarityMeasure.Pearson or SimilarityMeasure.Spearman or SimilarityMeasure.Kendall,
    };

    private static readonly Option<CorrelationDissimilarity> DissimilarityOption = new("Dissimilarity");

    public static readonly MethodEntry Entry = new()
    {
        Name = nameof(VariableMethod.Correlation),
        SavedName = "Correlation",
        Makes = Product.VariableTree,
        Accepts = Accepts.Weights | Accepts.Matrix,
        Indices = IndexSet.Separation,
        Options = [MeasureOption, DissimilarityOption, CommonOptions.PairLinkage],
        Factory = values => new CorrelationRecipe(
            values.Get(MeasureOption) ?? SimilarityMeasure.Pearson,
            values.Get(DissimilarityOption) ?? CorrelationDissimilarity.Absolute,
            values.Get(CommonOptions.PairLinkage) ?? Linkage.Average
        ),
    };

    internal override MethodEntry Method => Entry;

    internal override OptionValues Options =>
        OptionValues
            .None.With(MeasureOption, Measure)
            .With(DissimilarityOption, Dissimilarity)
            .With(CommonOptions.PairLinkage, Linkage);

    internal override Resampling Resampling =>
        Measure == SimilarityMeasure.Pearson ? Resampling.Weights : Resampling.Repeats;

    internal override string Explanation =>
        "Variables are compared in pairs by their correlation, which becomes the dissimilarity named "
        + $"{Dissimilarity}. At every step the two clusters that are closest under {Linkage} linkage are merged, and "
        + "that dissimilarity is the height.";

    private protected override bool IsSwayedByWildRows => Measure == SimilarityMeasure.Pearson;

    internal override Hierarchy Fit(VariableSubject subject, Work work)
    {
        if (subject.Data is { } data)
            RequireNumeric(data, $"{Measure}'s correlation", takesOrdinal: Measure != SimilarityMeasure.Pearson);
        return Link(subject, Transform(Correlations.Of(subject, Measure, work), work), work);
    }

    internal override Hierarchy Fit(IReadOnlyList<ProximityMatrix> matrices, Work work)
    {
        ProximityMatrix matrix = matrices[0];
        if (matrix.HoldsCorrelations)
            return Link(VariableSubject.Of(matrix, Name, work), Transform(matrix.ToCorrelations(), work), work);

        var subject = new BareSubject(ClusterKind.Variable, matrix.Items, matrix.Origin);
        return Link(subject, matrix.ToDissimilarities(work), work);
    }

    private protected override bool ImputesGaps(MissingAction? given) => false;

    private StoredDissimilarities Transform(Matrix<double> correlations, Work work)
    {
        Func<double, double> dissimilarity = Dissimilarity switch
        {
            CorrelationDissimilarity.Absolute => r => 1 - Math.Abs(r),
            CorrelationDissimilarity.Signed => r => 1 - r,
            CorrelationDissimilarity.Squared => r => 1 - (r * r),
            CorrelationDissimilarity.Angle => r => Math.Acos(Math.Abs(r)),
            _ => throw new UnreachableException(),
        };
        bool isAngle = Dissimilarity == CorrelationDissimilarity.Angle;
        return StoredDissimilarities.From(correlations, dissimilarity, work, isAngle);
    }

    private Hierarchy Link(ClusterSubject subject, StoredDissimilarities dissimilarities, Work work)
    {
        MergeStep[] steps = MergeLoop.Run(new LanceWilliams(dissimilarities, Linkage, null), work);
        Suggestion suggestion = Suggestion.BeforeLargestJump(steps, step => step.Height, "height");
        return new Hierarchy(subject, this, Dendrogram.FromLeaves(steps), suggestion) { Stored = dissimilarities };
    }
}
