using VarClust.Groupings;

namespace VarClust.Observations;

/// <summary>The clusters of rows in the coded space. All rows' weights sum to 1.</summary>
/// <param name="Masses">Each cluster's share of the weight.</param>
/// <param name="Points">Each cluster's centre.</param>
/// <param name="Inertias">Each cluster's weighted squared distances from its centre.</param>
internal sealed record Centres(double[] Masses, double[][] Points, double[] Inertias)
{
    private const int BlockRows = 4096;
    private const long CellsWorthThreads = 100_000;

    // A mean and a sum of squares, for each cluster and coded column.
    private const double BytesPerEntry = 2 * sizeof(double);

    internal double Within => Inertias.Sum();

    // The coded table is centred, so distances from the overall mean are lengths.
    internal double Between =>
        Masses.Length == 1
            ? 0
            : Masses.Select((mass, cluster) => mass * Vectors.Dot(Points[cluster], Points[cluster])).Sum();

    internal double ExplainedInertia => Between / (Between + Within);

    public static Centres Of(Dataset data, Coding coding, Grouping grouping, Work work)
    {
        MemoryBudget.Require(
            BytesPerEntry * grouping.Count * coding.Width,
            "Holding the clusters' centres",
            "Ask for fewer clusters."
        );

        double[] masses = grouping.Masses(data.Weights);
        double total = masses.Sum();
        var columns = new (double[] Means, double[] Squares)[coding.Width];
        work.For(
            coding.Width,
            column => columns[column] = Summarise(data, coding, column, grouping),
            worthThreads: (long)data.RowCount * coding.Width > CellsWorthThreads
        );

        int[] clusters = Vectors.Sequence(grouping.Count);
        return new(
            Array.ConvertAll(masses, mass => mass / total),
            Array.ConvertAll(clusters, cluster => Array.ConvertAll(columns, column => column.Means[cluster])),
            Array.ConvertAll(clusters, cluster => columns.Sum(column => column.Squares[cluster]) / total)
        );
    }

    /// <summary>Infinite when every cluster is a single point; null for one cluster, or one for each row.</summary>
    public double? CalinskiHarabasz(int rowCount) =>
        Masses.Length > 1 && Masses.Length < rowCount
            ? Between / (Masses.Length - 1) / (Within / (rowCount - Masses.Length))
            : null;

    /// <summary>The centres of a coarser partition, by Huygens' theorem and without the rows.</summary>
    public Centres Coarsen(int[] parents, int count)
    {
        double[] masses = new double[count];
        double[] inertias = new double[count];
        double[]?[] points = new double[]?[count];
        for (int part = 0; part < parents.Length; part++)
        {
            int whole = parents[part];
            points[whole] ??= [.. Points[part]];
            double[] point = points[whole]!;
            double[] offset = [.. Points[part]];
            Vectors.AddScaled(offset, -1, point);

            double share = Masses[part] / (masses[whole] + Masses[part]);
            inertias[whole] += Inertias[part] + (masses[whole] * share * Vectors.Dot(offset, offset));
            Vectors.AddScaled(point, share, offset);
            masses[whole] += Masses[part];
        }

        return new(masses, points!, inertias);
    }

    // West's running update, which keeps a cluster of identical rows at exactly zero.
    [MethodImpl(Compile.Hot)]
    private static (double[] Means, double[] Squares) Summarise(
        Dataset data,
        Coding coding,
        int column,
        Grouping grouping
    )
    {
        double[] means = new double[grouping.Count];
        double[] squares = new double[grouping.Count];
        double[] masses = new double[grouping.Count];
        double[] coded = new double[Math.Min(BlockRows, data.RowCount)];
        for (int first = 0; first < data.RowCount; first += BlockRows)
        {
            Span<double> values = coded.AsSpan(0, Math.Min(BlockRows, data.RowCount - first));
            coding.Read(data, column, first, values);
            for (int i = 0; i < values.Length; i++)
            {
                int cluster = grouping.ClusterOf[first + i];
                double weight = data.WeightOf(first + i);
                double offset = values[i] - means[cluster];
                masses[cluster] += weight;
                means[cluster] += offset * (weight / masses[cluster]);
                // A row that outweighs those before it may round the mean past itself.
                squares[cluster] += Math.Max(0, weight * offset * (values[i] - means[cluster]));
            }
        }

        return (means, squares);
    }
}
