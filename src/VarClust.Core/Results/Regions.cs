namespace VarClust.Results;

/// <summary>
/// Clusters of any shape, each as a union of centres. A row belongs with its nearest centre, on the coordinates that it
/// has.
/// </summary>
/// <param name="Coordinates">The space.</param>
/// <param name="Centres">Points in it.</param>
/// <param name="ClusterOfCentre">From 0.</param>
internal sealed record Regions(Coordinate[] Coordinates, double[][] Centres, int[] ClusterOfCentre)
{
    /// <summary>Squared distances within this ratio are tied, so that rounding does not choose the cluster.</summary>
    public const double TiedRatio = 1 + 1e-13;

    private const int BlockRows = 512;

    public static Regions One { get; } =
        new(
            [],
            [
                [],
            ],
            [0]
        );

    public bool Uses(int variable) => Array.Exists(Coordinates, coordinate => coordinate.Variable == variable);

    public int[] Assign(Dataset rows, Work work)
    {
        int[] clusters = new int[rows.RowCount];
        work.ForRanges(clusters.Length, BlockRows, (start, end) => Assign(rows, start, clusters.AsSpan(start..end)));
        return clusters;
    }

    [MethodImpl(Compile.Hot)]
    private void Assign(Dataset rows, int firstRow, Span<int> clusters)
    {
        var points = Matrix<double>.Borrow(Math.Max(1, Coordinates.Length), clusters.Length);
        for (int dimension = 0; dimension < Coordinates.Length; dimension++)
            Coordinates[dimension].Read(rows, firstRow, points[dimension]);

        Span<double> least = stackalloc double[clusters.Length];
        Span<double> squares = stackalloc double[clusters.Length];
        least.Fill(double.PositiveInfinity);
        for (int centre = 0; centre < Centres.Length; centre++)
        {
            squares.Clear();
            for (int dimension = 0; dimension < Coordinates.Length; dimension++)
                SquaredDistances.AddPresent(Centres[centre][dimension], points[dimension], squares);
            for (int i = 0; i < squares.Length; i++)
            {
                if (squares[i] * TiedRatio < least[i])
                    (least[i], clusters[i]) = (squares[i], ClusterOfCentre[centre]);
            }
        }

        points.Return();
    }
}
