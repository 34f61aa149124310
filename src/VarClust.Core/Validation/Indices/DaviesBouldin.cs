using VarClust.Groupings;
using VarClust.Observations;

namespace VarClust.Validation.Indices;

/// <summary>
/// Davies and Bouldin 1979: the mean, over clusters, of the worst ratio of two spreads to their centres' distance.
/// </summary>
internal static class DaviesBouldin
{
    // About five seconds of comparing centres.
    private const double MostCentreOperations = 1e10;

    /// <param name="points">The coded table, with one row for each dimension.</param>
    [MethodImpl(Compile.Hot)]
    public static double? Of(Matrix<double> points, Dataset data, Grouping cut, Centres centres, Work work)
    {
        if (cut.Count == 1 || cut.Count == data.CountedRows)
            return null;
        if ((double)cut.Count * cut.Count * points.Rows > MostCentreOperations)
        {
            work.Explain(
                $"DaviesBouldin is null for {cut.Count:N0} clusters: comparing all their centres is too costly."
            );
            return null;
        }

        var coordinates = new Matrix<double>(points.Rows, cut.Count);
        for (int dimension = 0; dimension < points.Rows; dimension++)
        {
            for (int cluster = 0; cluster < cut.Count; cluster++)
                coordinates[dimension][cluster] = centres.Points[cluster][dimension];
        }

        double[] spreads = Spreads(points, coordinates, data, cut, work);
        double[] squares = new double[cut.Count];
        double total = 0;
        for (int cluster = 0; cluster < cut.Count; cluster++)
        {
            work.Check();
            SquaredDistances.From(centres.Points[cluster], coordinates, 0, squares);
            double worst = 0;
            for (int other = 0; other < cut.Count; other++)
            {
                if (other != cluster)
                    worst = Math.Max(worst, (spreads[cluster] + spreads[other]) / Math.Sqrt(squares[other]));
            }

            total += worst;
        }

        return total / cut.Count;
    }

    /// <summary>Each cluster's mean distance from its centre.</summary>
    [MethodImpl(Compile.Hot)]
    private static double[] Spreads(
        Matrix<double> points,
        Matrix<double> centres,
        Dataset data,
        Grouping cut,
        Work work
    )
    {
        double[] squares = new double[data.RowCount];
        for (int dimension = 0; dimension < points.Rows; dimension++)
        {
            work.Check();
            Span<double> values = points[dimension];
            Span<double> means = centres[dimension];
            for (int row = 0; row < values.Length; row++)
            {
                double offset = values[row] - means[cut.ClusterOf[row]];
                squares[row] += offset * offset;
            }
        }

        double[] masses = cut.Masses(data.Weights);
        double[] spreads = new double[cut.Count];
        for (int row = 0; row < squares.Length; row++)
            spreads[cut.ClusterOf[row]] += data.WeightOf(row) * Math.Sqrt(squares[row]) / masses[cut.ClusterOf[row]];
        return spreads;
    }
}
