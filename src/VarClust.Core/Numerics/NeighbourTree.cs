namespace VarClust.Numerics;

/// <summary>
/// A k-d tree for neighbours under the maximum norm. It is balanced, so its recursion is only log n deep.
/// </summary>
internal sealed class NeighbourTree
{
    private const int LeafSize = 10;
    private const int Root = KdTree.Root;

    private readonly int _dimensions;
    private readonly Work _work;

    // The points in tree order, one after another. Node i has children 2i and 2i + 1, and halves its range.
    private readonly double[] _points;
    private readonly int[] _items;
    private readonly int[] _splitDimensions;
    private readonly double[] _splitValues;

    [MethodImpl(Compile.Hot)]
    public NeighbourTree(double[][] columns, Work work)
    {
        _work = work;
        _dimensions = columns.Length;
        int count = columns[0].Length;
        var tree = new KdTree(columns, count, LeafSize, work);
        _items = tree.Items;
        _splitDimensions = tree.SplitDimensions;
        _splitValues = tree.SplitValues;

        _points = new double[count * _dimensions];
        for (int position = 0; position < count; position++)
        {
            for (int dimension = 0; dimension < _dimensions; dimension++)
                _points[(position * _dimensions) + dimension] = columns[dimension][_items[position]];
        }
    }

    /// <summary>Each point's distance to its k-th nearest other point.</summary>
    [MethodImpl(Compile.Hot)]
    public double[] KthDistances(int k)
    {
        double[] distances = new double[_items.Length];

        // The point itself is among those found, at distance 0.
        Span<double> least = stackalloc double[k + 1];
        for (int position = 0; position < _items.Length; position++)
        {
            _work.Check();
            least.Fill(double.PositiveInfinity);
            Collect(PointAt(position), least, Root, 0, _items.Length);
            distances[_items[position]] = least[k];
        }

        return distances;
    }

    /// <summary>For each point, how many lie strictly within its radius, itself included.</summary>
    public int[] CountsWithin(double[] radii)
    {
        int[] counts = new int[_items.Length];
        for (int position = 0; position < _items.Length; position++)
        {
            _work.Check();
            counts[_items[position]] = Count(PointAt(position), radii[_items[position]], Root, 0, _items.Length);
        }

        return counts;
    }

    [MethodImpl(Compile.Inline)]
    private ReadOnlySpan<double> PointAt(int position) => _points.AsSpan(position * _dimensions, _dimensions);

    [MethodImpl(Compile.Inline)]
    private double Distance(ReadOnlySpan<double> point, int position)
    {
        ReadOnlySpan<double> other = PointAt(position);
        double distance = 0;
        for (int dimension = 0; dimension < point.Length; dimension++)
            distance = double.MaxNative(distance, Math.Abs(point[dimension] - other[dimension]));
        return distance;
    }

    [MethodImpl(Compile.Hot)]
    private void Collect(ReadOnlySpan<double> point, Span<double> least, int node, int start, int end)
    {
        if (end - start <= LeafSize)
        {
            for (int position = start; position < end; position++)
            {
                // An insertion without branches: each rank keeps the lesser value and passes on the greater.
                double distance = Distance(point, position);
                for (int rank = 0; rank < least.Length; rank++)
                {
                    double held = least[rank];
                    least[rank] = double.MinNative(held, distance);
                    distance = double.MaxNative(held, distance);
                }
            }

            return;
        }

        int middle = start + ((end - start) / 2);
        double gap = point[_splitDimensions[node]] - _splitValues[node];

        // The point's own side goes first, and the other only if it can still hold a nearer point.
        if (gap < 0)
            Collect(point, least, 2 * node, start, middle);
        if (-gap < least[^1])
            Collect(point, least, (2 * node) + 1, middle, end);
        if (gap >= 0 && gap < least[^1])
            Collect(point, least, 2 * node, start, middle);
    }

    [MethodImpl(Compile.Hot)]
    private int Count(ReadOnlySpan<double> point, double radius, int node, int start, int end)
    {
        int count = 0;
        if (end - start > LeafSize)
        {
            int middle = start + ((end - start) / 2);
            double gap = point[_splitDimensions[node]] - _splitValues[node];
            if (gap < radius)
                count += Count(point, radius, 2 * node, start, middle);
            if (-gap < radius)
                count += Count(point, radius, (2 * node) + 1, middle, end);
            return count;
        }

        // The comparison is added as 0 or 1, because a branch on it would often be mispredicted.
        for (int position = start; position < end; position++)
            count += Unsafe.BitCast<bool, byte>(Distance(point, position) < radius);
        return count;
    }
}
