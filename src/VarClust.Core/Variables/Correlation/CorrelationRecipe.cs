using VarClust.Counts;
using VarClust.Groupings;
using VarClust.Linkages;
using VarClust.Merging;
using VarClust.Results;

namespace VarClust.Variables.Correlation;

internal sealed record CorrelationRecipe(
    SimilarityMeasure Measure,
    CorrelationDissimilarity Dissimilarity,
    Linkage Linkage
) : VariableRecipe
{
    internal override string Name => nameof(VariableMethod.Correlation);

    internal override Resampling Resampling =>
        Measure == SimilarityMeasure.Pearson ? Resampling.Weights : Resampling.Repeats;

    internal override string Explanation =>
        $"Variables are compared in pairs by their correlation, which becomes the dissimilarity named {Dissimilarity}. "
        + $"At every step the two clusters that are closest under {Linkage} linkage are merged, and that dissimilarity is the height.";

    internal override Hierarchy Fit(VariableSubject subject, Work work)
    {
        RequireNumeric(subject.Data!, $"{Measure}'s correlation", takesOrdinal: Measure != SimilarityMeasure.Pearson);
        return Link(subject, Transform(Correlations.Of(subject, Measure, work), work), work);
    }

    internal override Hierarchy Fit(IReadOnlyList<ProximityMatrix> matrices, Work work)
    {
        ProximityMatrix matrix = matrices[0];
        return matrix.HoldsCorrelations
            ? Link(VariableSubject.Of(matrix, Name, work), Transform(matrix.ToCorrelations(), work), work)
            : Link(
                new BareSubject(ClusterKind.Variable, matrix.Items, matrix.Origin),
                matrix.ToDissimilarities(work),
                work
            );
    }

    private StoredDissimilarities Transform(Matrix<double> correlations, Work work) =>
        StoredDissimilarities.From(
            correlations,
            Dissimilarity switch
            {
                CorrelationDissimilarity.Absolute => r => 1 - Math.Abs(r),
                CorrelationDissimilarity.Signed => r => 1 - r,
                CorrelationDissimilarity.Squared => r => 1 - (r * r),
                _ => r => Math.Acos(Math.Abs(r)),
            },
            work,
            isAngle: Dissimilarity == CorrelationDissimilarity.Angle
        );

    private Hierarchy Link(ClusterSubject subject, StoredDissimilarities dissimilarities, Work work)
    {
        MergeStep[] steps = MergeLoop.Run(new LanceWilliams(dissimilarities, Linkage, null), work);
        return new Hierarchy(
            subject,
            this,
            Dendrogram.FromLeaves(steps),
            Suggestion.BeforeLargestJump(steps, step => step.Height, "height")
        )
        {
            Stored = dissimilarities,
        };
    }
}
