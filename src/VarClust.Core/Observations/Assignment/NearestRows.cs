using VarClust.Observations.Distances;

namespace VarClust.Observations.Assignment;

/// <summary>Matches new points with known ones. Both have a row for each dimension, and ties go to the first.</summary>
internal static class NearestRows
{
    public const int None = -1;

    // Fewer points do not repay the building of a tree.
    private const int PointsWorthTree = 100;

    public static int[] Find(PointDistances known, Matrix<double> points, Work work)
    {
        int[] nearest = new int[points.Columns];
        NeighbourSearch? tree = known.IsEuclidean && points.Columns >= PointsWorthTree ? new(known.Points, work) : null;
        work.Begin("Assigning rows", nearest.Length);
        work.For(nearest.Length, item =>
        {
            double[] point = Points.At(points, item);
            nearest[item] = tree?.Nearest(point, 1)[0].Item ?? Nearest(known, point);
            work.Advance();
        });
        return nearest;
    }

    /// <summary>For each point, the known one with the same values and gaps, or <see cref="None"/>.</summary>
    public static int[] Twins(Matrix<double> known, Matrix<double> points, Work work)
    {
        var samePoint = EqualityComparer<double[]>.Create((a, b) => a.AsSpan().SequenceEqual(b), HashOf);
        var firstWith = new Dictionary<double[], int>(samePoint);
        for (int item = 0; item < known.Columns; item++)
        {
            work.Check();
            firstWith.TryAdd(Points.At(known, item), item);
        }

        return Array.ConvertAll(Vectors.Sequence(points.Columns), item =>
            firstWith.GetValueOrDefault(Points.At(points, item), None)
        );
    }

    [MethodImpl(Compile.Hot)]
    private static int Nearest(PointDistances known, double[] point)
    {
        Span<double> buffer = stackalloc double[ItemPool.BlockLength];
        int nearest = 0;
        double least = double.PositiveInfinity;
        for (int first = 0; first < known.Count; first += ItemPool.BlockLength)
        {
            Span<double> block = buffer[..Math.Min(ItemPool.BlockLength, known.Count - first)];
            known.Measure(point, known.Points, first, block);
            for (int i = 0; i < block.Length; i++)
            {
                if (block[i] < least)
                    (nearest, least) = (first + i, block[i]);
            }
        }

        return nearest;
    }

    private static int HashOf(double[] point) => point.Aggregate(0, HashCode.Combine);
}
