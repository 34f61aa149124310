using VarClust.Variables.Correlation;
using VarClust.Variables.Information;
using VarClust.Variables.Lasso;
using VarClust.Variables.Pairs;
using VarClust.Variables.Spaces;

namespace VarClust.Variables.Similarity;

/// <summary>Any measure, for all pairs of variables.</summary>
internal static class Similarities
{
    public static ProximityMatrix Of(
        Dataset data,
        SimilarityMeasure measure,
        InformationEstimator estimator,
        Work work,
        double penalty = 0
    )
    {
        var subject = new VariableSubject(data, work);
        if (measure is SimilarityMeasure.Pearson or SimilarityMeasure.SquaredCanonical or SimilarityMeasure.Partial)
            WildRows.Warn(data, subject.Coding!, work);
        if (measure is SimilarityMeasure.SquaredCanonical or SimilarityMeasure.Partial && !data.IsPairwise)
            ImputedGaps.Warn(data, work);
        ProximityMatrix Similarity(Matrix<double> values) =>
            new(ProximityKind.Similarity, subject.Items, values, data.Origin.Name);
        return measure switch
        {
            SimilarityMeasure.SquaredCanonical => Similarity(Canonical(subject, work)),
            SimilarityMeasure.Partial => Similarity(Partial(subject, penalty, work)),
            SimilarityMeasure.MutualInformation => Similarity(new MutualInformation(subject, estimator).AllPairs(work)),
            SimilarityMeasure.Pearson or SimilarityMeasure.Spearman or SimilarityMeasure.Kendall => Correlate(
                subject,
                measure,
                work
            ),
            _ => throw new ArgumentOutOfRangeException(nameof(measure), measure, "Not a measure of similarity."),
        };
    }

    public static ProximityMatrix Of(
        ProximityMatrix matrix,
        SimilarityMeasure measure,
        Work work,
        double penalty = 0
    ) =>
        measure switch
        {
            SimilarityMeasure.Pearson => new(
                ProximityKind.Correlation,
                matrix.Items,
                VariableSubject.CorrelationsOf(matrix, "Pearson's correlation"),
                matrix.Name,
                matrix.SampleSize
            ),
            SimilarityMeasure.SquaredCanonical => new(
                ProximityKind.Similarity,
                matrix.Items,
                Canonical(VariableSubject.Of(matrix, $"{measure}", work), work),
                matrix.Name
            ),
            SimilarityMeasure.Partial => new(
                ProximityKind.Similarity,
                matrix.Items,
                Partial(VariableSubject.Of(matrix, "Partial correlation", work), penalty, work),
                matrix.Name
            ),
            _ => throw ClusterException.BadArgument(
                "RowsNotAvailable",
                $"-Measure {measure} needs the rows of a table, and a matrix has none.",
                measure
            ),
        };

    public static ProximityMatrix Of(TableSummary summary, SimilarityMeasure measure, Work work, double penalty = 0)
    {
        var subject = VariableSubject.Of(summary, work);
        ProximityMatrix Similarity(Matrix<double> values) =>
            new(ProximityKind.Similarity, subject.Items, values, summary.Table.Name);
        return measure switch
        {
            SimilarityMeasure.SquaredCanonical => Similarity(Canonical(subject, work)),
            SimilarityMeasure.Partial => Similarity(Partial(subject, penalty, work)),
            SimilarityMeasure.Pearson => new(
                ProximityKind.Correlation,
                subject.Items,
                Correlations.Of(subject, measure, work),
                summary.Table.Name,
                summary.Table.RowCount
            ),
            _ => throw subject.NoRows($"-Measure {measure}"),
        };
    }

    private static ProximityMatrix Correlate(VariableSubject subject, SimilarityMeasure measure, Work work)
    {
        Dataset data = subject.Data!;
        bool takesOrdinal = measure != SimilarityMeasure.Pearson;
        NumericColumns.Require(
            data,
            $"{measure}'s correlation",
            "use -Measure SquaredCanonical or MutualInformation",
            takesOrdinal
        );
        Matrix<double> values = Correlations.Of(subject, measure, work);
        return new(ProximityKind.Correlation, subject.Items, values, data.Origin.Name, data.CountedRows);
    }

    private static Matrix<double> Canonical(VariableSubject subject, Work work)
    {
        Matrix<double> values = PairTable.Allocate(subject.Items.Count, 1);
        var canonical = new SquaredCanonical(subject.GetSpace(work));
        return PairTable.Fill(values, "Relating the pairs", work, (first, second, _) =>
            canonical.Similarity(first, second)
        );
    }

    private static Matrix<double> Partial(VariableSubject subject, double penalty, Work work)
    {
        Matrix<double> correlations = NumericCorrelations.Of(
            subject,
            "Partial correlation",
            "use -Measure SquaredCanonical or MutualInformation",
            work
        );
        return PartialCorrelations.Of(correlations, penalty, subject.Items, work);
    }
}
