using VarClust.Variables.Correlation;
using VarClust.Variables.Spaces;

namespace VarClust.Variables.Lasso;

/// <summary>Correlations that can be inverted: a gap counts as the mean, unless pairs were asked for.</summary>
internal static class NumericCorrelations
{
    /// <summary>A matrix that the caller may change.</summary>
    public static Matrix<double> Of(VariableSubject subject, string method, string advice, Work work)
    {
        if (subject.Summary is not null)
            NumericColumns.Require(subject.Coding!, method, advice);
        if (subject.Data is not { } data)
            return ((CorrelationSpace)subject.GetSpace(work)).Correlations.Copy();

        NumericColumns.Require(data, method, advice, false);
        if (data.IsPairwise)
            return Correlations.Of(subject, SimilarityMeasure.Pearson, work);

        int count = data.Columns.Count;
        MemoryBudget.Require(
            (double)sizeof(double) * count * count,
            $"Correlating {count:N0} columns",
            "Choose fewer columns with -Property."
        );
        Matrix<double> values = Gram.Of(new StandardizedColumns(data, subject.Coding!), work);
        for (int variable = 0; variable < count; variable++)
            values[variable, variable] = 1;
        values.MirrorLower(work);
        return values;
    }
}
