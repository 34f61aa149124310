using VarClust.Groupings;
using VarClust.Results;
using VarClust.Series;

namespace VarClust.Variables.Gaussian;

/// <summary>The correlations within each group of a table's rows, or of each given matrix.</summary>
internal static class GaussianGroups
{
    private const int MostMatricesNamed = 3;

    public static GaussianGroup[] Of(Dataset data, string method, Work work)
    {
        // Each group has its correlations and their whitened copy, and all share one table of gains.
        int squares = (2 * (data.Groups?.Categories.Count ?? 1)) + 1;
        MemoryBudget.Require(
            (double)sizeof(double) * squares * data.Columns.Count * data.Columns.Count,
            $"{method} on {data.Columns.Count:N0} variables",
            "Choose fewer columns with -Property, or use -Method Homogeneity"
                + (data.Groups is null ? "." : " without -GroupColumn.")
        );
        return data.Groups is null ? [Whole(data, data.Origin.Name, work)] : [.. Split(data, data.Groups, work)];
    }

    /// <summary>With the variables in the order of the first matrix.</summary>
    public static GaussianGroup[] Of(IReadOnlyList<ProximityMatrix> matrices, string method, bool needsSampleSize)
    {
        GaussianGroup GroupOf(ProximityMatrix matrix)
        {
            Matrix<double> correlations = VariableSubject.CorrelationsOf(Align(matrix, matrices[0]), method);
            if (needsSampleSize && matrix.SampleSize is null)
                throw ProximityMatrix.NoSampleSize(matrix.Name, method);
            return new(matrix.Name, correlations, matrix.SampleSize ?? 1);
        }

        return [.. matrices.Select(GroupOf)];
    }

    /// <summary>The mean of the matrices, weighted by their observations. Loadings come from it.</summary>
    public static ProximityMatrix Pool(GaussianGroup[] groups, IReadOnlyList<ProximityMatrix> matrices)
    {
        double observations = groups.Sum(group => group.SampleSize);
        Matrix<double> pooled = Square.Allocate(matrices[0].Size, "The pooled correlations");
        for (int row = 0; row < pooled.Rows; row++)
        {
            foreach (GaussianGroup group in groups)
                Vectors.AddScaled(pooled[row], group.SampleSize / observations, group.Correlations[row]);
        }

        return new ProximityMatrix(
            ProximityKind.Correlation,
            matrices[0].Items,
            pooled,
            Wording.List(matrices.Select(matrix => matrix.Name), MostMatricesNamed),
            matrices.Sum(matrix => matrix.SampleSize)
        );
    }

    private static ProximityMatrix Align(ProximityMatrix matrix, ProximityMatrix first)
    {
        if (matrix == first)
            return matrix;

        var positions = new Labeling(matrix.Labels, matrix.Labels);
        return matrix.Take(positions.AlignedWith(first.Items, first.Size, matrix.Name, first.Name));
    }

    private static GaussianGroup Whole(Dataset data, string name, Work work)
    {
        Coding coding = Coding.ForVariables(data, work);
        if (!data.IsPairwise)
            return new(
                name,
                Gram.Of(new StandardizedColumns(data, coding), work),
                data.SampleSize / SerialDependence.Inflation(data)
            );

        // The evidence rests on the rows that a pair shares on average.
        var pairs = new Pairwise(data, coding, work);
        return new(
            name,
            pairs.Correlations,
            Math.Max(
                Pairwise.FewestSharedRows,
                data.SampleSize / SerialDependence.Inflation(data) * pairs.MeanSharedWeight
            )
        );
    }

    private static IEnumerable<GaussianGroup> Split(Dataset data, Column groups, Work work)
    {
        var grouping = new Grouping(groups.Codes);
        for (int group = 0; group < grouping.Count; group++)
        {
            int[] rows = grouping.Members(group).ToArray();
            string name = $"group {Wording.Quote(groups.Categories[groups.Codes[rows[0]]])}";
            double[]? weights = data.Weights is null ? null : Rows.Take(data.Weights, rows);
            Dataset part = data.Take(rows, weights, data.IsResample);
            if (!data.IsResample && part.Columns.FirstOrDefault(column => column.IsConstant) is { } constant)
            {
                throw ClusterException.BadData(
                    "ConstantInGroup",
                    $"Column {Wording.Quote(constant.Name)} does not vary in {name}, which has "
                        + $"{Wording.Count(rows.Length, "row")}. Leave out the column with -ExcludeProperty, or the "
                        + "group's rows.",
                    constant.Name
                );
            }

            yield return Whole(part, name, work);
        }
    }
}
