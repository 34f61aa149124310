namespace VarClust.Observations.Assignment;

/// <summary>A k-d tree for the nearest known point by Euclidean distance. Ties go to the first.</summary>
internal sealed class NearestRowTree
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
    public NearestRowTree(Matrix<double> known, Work work)
    {
        _tree = new(known, LeafSize, work);
        _items = _tree.Items;
        _points = new(known.Rows, known.Columns);
        for (int dimension = 0; dimension < known.Rows; dimension++)
        {
            for (int position = 0; position < _items.Length; position++)
                _points[dimension, position] = known[dimension, _items[position]];
        }
    }

    public int Nearest(double[] point)
    {
        var query = new Query(point);
        Search(query, Root, 0, _items.Length, 0);
        return query.Nearest;
    }

    // The bound is the squared distance to the node's box (Arya and Mount 1993).
    [MethodImpl(Compile.Hot)]
    private void Search(Query query, int node, int start, int end, double bound)
    {
        if (bound > query.Least * RoundingSlack)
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
        for (int i = 0; i < squares.Length; i++)
        {
            if (squares[i] <= query.Least && (squares[i] < query.Least || _items[start + i] < query.Nearest))
                (query.Nearest, query.Least) = (_items[start + i], squares[i]);
        }
    }

    private sealed class Query(double[] point)
    {
        public double[] Point => point;

        /// <summary>How far the point lies outside the current box, along each dimension.</summary>
        public double[] Gaps { get; } = new double[point.Length];

        public int Nearest { get; set; }

        public double Least { get; set; } = double.PositiveInfinity;
    }
}
