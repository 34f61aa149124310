namespace VarClust.Numerics;

internal readonly record struct Neighbour(int Item, double Square);

/// <summary>The nearest known points by Euclidean distance, through a k-d tree. Ties go to the first.</summary>
internal sealed class NeighbourSearch
{
    private const int LeafSize = 128;
    private const int Root = KdTree.Root;

    // A bound is summed in another order than a distance, and its rounding must not rule out a tie.
    private const double RoundingSlack = 1 + 1e-9;

    // The points in tree order. Node i has children 2i and 2i + 1, and halves its range.
    private readonly Matrix<double> _points;
    private readonly int[] _items;
    private readonly KdTree _tree;

    /// <param name="known">A row for each dimension.</param>
    /// <param name="work">Can stop the building.</param>
    public NeighbourSearch(Matrix<double> known, Work work)
    {
        _tree = new(known, LeafSize, work);
        _items = _tree.Items;
        _points = Points.Take(known, _items);
    }

    /// <summary>Nearest first. The count may not exceed the number of known points.</summary>
    public Neighbour[] Nearest(double[] point, int count)
    {
        var query = new Query(point, count);
        Search(query, Root, 0, _items.Length, 0);
        return query.Found;
    }

    /// <summary>For each point, the nearest of the others.</summary>
    public static Neighbour[][] Among(Matrix<double> points, int count, Work work)
    {
        var search = new NeighbourSearch(points, work);
        var neighbours = new Neighbour[points.Columns][];
        work.For(neighbours.Length, item =>
        {
            Neighbour[] found = search.Nearest(Points.At(points, item), count + 1);
            neighbours[item] = Array.FindAll(found, other => other.Item != item)[..count];
        });
        return neighbours;
    }

    // The bound is the squared distance to the node's box (Arya and Mount 1993).
    [MethodImpl(Compile.Hot)]
    private void Search(Query query, int node, int start, int end, double bound)
    {
        if (bound > query.Farthest.Square * RoundingSlack)
            return;
        if (end - start <= LeafSize)
        {
            Scan(query, start, end);
            return;
        }

        int dimension = _tree.SplitDimensions[node];
        int middle = start + ((end - start) / 2);
        double gap = query.Point[dimension] - _tree.SplitValues[node];
        var low = (Node: 2 * node, Start: start, End: middle);
        var high = (Node: (2 * node) + 1, Start: middle, End: end);
        var (near, far) = gap < 0 ? (low, high) : (high, low);
        Search(query, near.Node, near.Start, near.End, bound);

        double earlier = query.Gaps[dimension];
        query.Gaps[dimension] = gap;
        Search(query, far.Node, far.Start, far.End, bound + ((gap * gap) - (earlier * earlier)));
        query.Gaps[dimension] = earlier;
    }

    [MethodImpl(Compile.Hot)]
    private void Scan(Query query, int start, int end)
    {
        Span<double> squares = stackalloc double[end - start];
        SquaredDistances.From(query.Point, _points, start, squares);
        Span<Neighbour> found = query.Found;
        for (int i = 0; i < squares.Length; i++)
        {
            var offered = new Neighbour(_items[start + i], squares[i]);
            if (!IsNearer(offered, found[^1]))
                continue;

            int place = found.Length - 1;
            for (; place > 0 && IsNearer(offered, found[place - 1]); place--)
                found[place] = found[place - 1];
            found[place] = offered;
        }
    }

    [MethodImpl(Compile.Inline)]
    private static bool IsNearer(Neighbour first, Neighbour second) =>
        first.Square <= second.Square && (first.Square < second.Square || first.Item < second.Item);

    private sealed class Query(double[] point, int count)
    {
        public double[] Point => point;

        /// <summary>How far the point lies outside the current box, along each dimension.</summary>
        public double[] Gaps { get; } = new double[point.Length];

        public Neighbour[] Found { get; } = [.. Enumerable.Repeat(new Neighbour(0, double.PositiveInfinity), count)];

        public Neighbour Farthest => Found[^1];
    }
}
