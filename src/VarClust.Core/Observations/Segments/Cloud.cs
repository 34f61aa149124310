using VarClust.Results;

namespace VarClust.Observations.Segments;

/// <summary>Sampled rows as points without gaps.</summary>
/// <param name="Coordinates">The space.</param>
/// <param name="Points">A row for each coordinate.</param>
/// <param name="Steps">For each coordinate, the usual distance between neighbouring values.</param>
internal sealed record Cloud(Coordinate[] Coordinates, Matrix<double> Points, double[] Steps)
{
    // A row with gaps is compared with at most this many others.
    private const int MostDonors = 1000;

    public int Count => Points.Columns;

    public static Cloud Of(Dataset sample, Coordinate[] coordinates, Work work)
    {
        MemoryBudget.Require(
            4.0 * sizeof(double) * coordinates.Length * sample.RowCount,
            $"The search for segments in {coordinates.Length:N0} coded columns",
            "Choose fewer columns with -Property."
        );
        var points = new Matrix<double>(coordinates.Length, sample.RowCount);
        double[] steps = new double[coordinates.Length];
        work.For(coordinates.Length, dimension =>
        {
            coordinates[dimension].Read(sample, 0, points[dimension]);
            steps[dimension] = StepOf(points[dimension]);
        });
        return new(coordinates, Filled(points, work), steps);
    }

    /// <summary>
    /// Spreads each value evenly over its step, since the gaps between whole numbers part no clusters.
    /// </summary>
    public Cloud Blurred(int seed)
    {
        Matrix<double> blurred = Points.Copy();
        for (int dimension = 0; dimension < blurred.Rows; dimension++)
        {
            // Equal values are spaced evenly, in a random order of their rows.
            int[] rows = new SeededRandom(seed, -1 - Coordinates[dimension].Variable).Choose(Count, Count);
            double[] values = Rows.Take(blurred[dimension].ToArray(), rows);
            int[] order = SortedOrder.Of(values);
            for (int start = 0, end = 0; start < order.Length; start = end)
            {
                while (end < order.Length && values[order[end]] == values[order[start]])
                    end++;
                for (int i = start; i < end; i++)
                    blurred[dimension, rows[order[i]]] +=
                        Steps[dimension] * (((i - start + 0.5) / (end - start)) - 0.5);
            }
        }

        return this with
        {
            Points = blurred,
        };
    }

    /// <summary>The coordinates of some variables; null if they have none.</summary>
    public Cloud? Along(Func<int, bool> isKept)
    {
        int[] kept = Rows.Where(Coordinates.Length, dimension => isKept(Coordinates[dimension].Variable));
        if (kept.Length == 0)
            return null;

        double[][] values = Array.ConvertAll(kept, dimension => Points[dimension].ToArray());
        return new(Rows.Take(Coordinates, kept), Numerics.Points.FromDimensions(values), Rows.Take(Steps, kept));
    }

    /// <summary>With each coordinate multiplied by its factor.</summary>
    public Cloud Stretched(double[] factors)
    {
        Matrix<double> stretched = Points.Copy();
        for (int dimension = 0; dimension < factors.Length; dimension++)
            Vectors.Scale(stretched[dimension], factors[dimension]);

        static Coordinate Times(Coordinate coordinate, double factor) =>
            coordinate with
            {
                Places = Array.ConvertAll(coordinate.Places, place => place * factor),
            };
        return new([.. Coordinates.Zip(factors, Times)], stretched, [.. Steps.Zip(factors, (step, by) => step * by)]);
    }

    private static double StepOf(ReadOnlySpan<double> values)
    {
        double[] sorted = Array.FindAll(values.ToArray(), value => !double.IsNaN(value));
        Array.Sort(sorted);
        double[] gaps = [.. sorted.Skip(1).Zip(sorted, (next, value) => next - value).Where(gap => gap > 0)];
        return gaps.Length == 0 ? 0 : Descriptive.LowMedian(gaps);
    }

    // A gap takes the value of the nearest row that has one. At the mean, the rows that lack it would form a cluster.
    private static Matrix<double> Filled(Matrix<double> points, Work work)
    {
        Matrix<double> filled = points.Copy();
        int[] donorRows = Rows.Thin(Vectors.Sequence(points.Columns), MostDonors);
        Matrix<double> donors = Numerics.Points.Take(points, donorRows);
        Matrix<double> donorsAtMean = donors.Copy();
        double[] means = new double[points.Rows];
        for (int dimension = 0; dimension < points.Rows; dimension++)
        {
            means[dimension] = Descriptive.Mean(Array.FindAll(points[dimension].ToArray(), double.IsFinite));
            donorsAtMean[dimension].Replace(double.NaN, means[dimension]);
        }

        work.For(points.Columns, row =>
        {
            double[] point = Numerics.Points.At(points, row);
            int[] gaps = Rows.Where(point.Length, dimension => double.IsNaN(point[dimension]));
            if (gaps.Length == 0)
                return;

            double[] squares = new double[donors.Columns];
            for (int dimension = 0; dimension < point.Length; dimension++)
                SquaredDistances.AddPresent(point[dimension], donorsAtMean[dimension], squares);

            // A row with nothing to go by takes a donor of its own.
            squares[row % squares.Length] -= double.Epsilon;
            foreach (int gap in gaps)
                filled[gap, row] = NearestPresent(donors[gap], squares) ?? means[gap];
        });
        return filled;
    }

    [MethodImpl(Compile.Hot)]
    private static double? NearestPresent(ReadOnlySpan<double> values, double[] squares)
    {
        double? nearest = null;
        double least = double.PositiveInfinity;
        for (int donor = 0; donor < values.Length; donor++)
        {
            if (squares[donor] < least && !double.IsNaN(values[donor]))
                (nearest, least) = (values[donor], squares[donor]);
        }

        return nearest;
    }
}
