namespace VarClust.Numerics;

/// <summary>
/// The exact minimum spanning tree of points in few dimensions. In each of Borůvka's rounds every component takes its
/// shortest link to another, found in a k-d tree. Lengths are squared until the end.
/// </summary>
internal sealed class EuclideanSpanningTree
{
    private const int LeafSize = 16;
    private const int MostDimensions = 8;
    private const int MostLevels = 32;
    private const int Mixed = -1;
    private const int Unknown = -1;

    // The rows from which the tree beats Prim's algorithm double with each dimension.
    private const int FewestRows = 2000;
    private const int RowsPerOrthant = 250;

    private const double BytesPerRow = 80;
    private const double BytesPerCell = 24;

    private readonly int _dimensions;
    private readonly Work _work;
    private readonly int[] _items;
    private readonly Node[] _nodes;

    // For each node, the least coordinates and then the greatest.
    private readonly double[] _boxes;

    // By position. The reach is a lower bound on the way to another component, and exact if a neighbour is known.
    private readonly double[] _points;
    private readonly int[] _components;
    private readonly int[] _parents;
    private readonly int[] _neighbours;
    private readonly double[] _reaches;

    // By component, which is named by one of its positions.
    private readonly Edge[] _shortest;

    [MethodImpl(Compile.Hot)]
    private EuclideanSpanningTree(Matrix<double> points, Work work)
    {
        int count = points.Columns;
        var tree = new KdTree(points, LeafSize, work);
        _dimensions = points.Rows;
        _work = work;
        _items = tree.Items;
        _points = new double[count * _dimensions];
        for (int dimension = 0; dimension < _dimensions; dimension++)
        {
            ReadOnlySpan<double> values = points[dimension];
            for (int position = 0; position < count; position++)
                _points[(position * _dimensions) + dimension] = values[_items[position]];
        }

        _nodes = new Node[tree.NodeCount];
        _boxes = new double[tree.NodeCount * 2 * _dimensions];
        Enclose(KdTree.Root, 0, count);
        _components = new int[count];
        _parents = Vectors.Sequence(count);
        _neighbours = new int[count];
        _reaches = new double[count];
        _shortest = new Edge[count];
        Array.Fill(_neighbours, Unknown);
    }

    public static bool Suits(int rows, int dimensions) =>
        dimensions is > 0 and <= MostDimensions && rows >= Math.Max(FewestRows, RowsPerOrthant << dimensions);

    /// <returns>The edges from shortest to longest, each with its lower item first.</returns>
    public static Edge[] Of(Matrix<double> points, Work work)
    {
        MemoryBudget.Require(
            (BytesPerRow + (BytesPerCell * points.Rows)) * points.Columns,
            "The spanning tree",
            "Use fewer rows."
        );
        work.Begin("Growing the spanning tree", points.Columns - 1);
        return SpanningTree.Sorted(new EuclideanSpanningTree(points, work).Grow());
    }

    [MethodImpl(Compile.Hot)]
    private Edge[] Grow()
    {
        var edges = new Edge[_items.Length - 1];
        int found = 0;
        while (found < edges.Length)
        {
            BeginRound();
            MarkComponents(KdTree.Root);
            SearchFromLeaves(KdTree.Root);
            int before = found;
            for (int component = 0; component < _components.Length; component++)
            {
                // Links that close a cycle are all equally long, so any one of them can be left out.
                Edge link = _shortest[component];
                if (_components[component] != component || !Join(link.First, link.Second))
                    continue;
                int first = _items[link.First];
                int second = _items[link.Second];
                edges[found++] = new(Math.Min(first, second), Math.Max(first, second), Math.Sqrt(link.Length));
            }

            if (found == before)
                throw new InvalidOperationException("Coded rows are a finite distance apart.");
            _work.Advance(found - before);
        }

        return edges;
    }

    // A neighbour that is still in another component is still the nearest such, and gives the search its first bound.
    [MethodImpl(Compile.Hot)]
    private void BeginRound()
    {
        for (int position = 0; position < _components.Length; position++)
            _components[position] = RootOf(position);
        Array.Fill(_shortest, new(0, 0, double.PositiveInfinity));
        for (int position = 0; position < _components.Length; position++)
        {
            int component = _components[position];
            int neighbour = _neighbours[position];
            if (neighbour == Unknown || _components[neighbour] == component)
                _neighbours[position] = Unknown;
            else if (_reaches[position] < _shortest[component].Length)
                _shortest[component] = new(position, neighbour, _reaches[position]);
        }
    }

    [MethodImpl(Compile.Hot)]
    private int MarkComponents(int index)
    {
        ref Node node = ref _nodes[index];
        if (node.IsLeaf)
        {
            int component = _components[node.Start];
            node.Component = component;
            for (int position = node.Start; position < node.End; position++)
                node.Component = _components[position] == component ? node.Component : Mixed;
        }
        else
        {
            int low = MarkComponents(2 * index);
            node.Component = MarkComponents((2 * index) + 1) == low ? low : Mixed;
        }

        return node.Component;
    }

    [MethodImpl(Compile.Hot)]
    private void SearchFromLeaves(int index)
    {
        if (_nodes[index].IsLeaf)
        {
            SearchFromLeaf(index);
            return;
        }

        SearchFromLeaves(2 * index);
        SearchFromLeaves((2 * index) + 1);
    }

    // All other points lie under the siblings of the leaf and of its ancestors, whose gaps serve the whole leaf.
    [MethodImpl(Compile.Hot)]
    private void SearchFromLeaf(int index)
    {
        _work.Check();
        Node leaf = _nodes[index];
        Span<(int Node, double Gap)> siblings = stackalloc (int, double)[MostLevels];
        int count = 0;
        double farthest = leaf.Component == Mixed ? double.PositiveInfinity : _shortest[leaf.Component].Length;
        for (int ancestor = index; ancestor > KdTree.Root; ancestor /= 2)
        {
            int sibling = ancestor ^ 1;
            if (leaf.Component != Mixed && _nodes[sibling].Component == leaf.Component)
                continue;
            double gap = Gap(Least(index), Greatest(index), sibling);
            if (gap < farthest)
                siblings[count++] = (sibling, gap);
        }

        for (int position = leaf.Start; position < leaf.End; position++)
        {
            int component = _components[position];
            ref Edge shortest = ref _shortest[component];
            if (_neighbours[position] != Unknown || _reaches[position] >= shortest.Length)
                continue;

            ReadOnlySpan<double> point = PointAt(position);
            Search(position, index, ref shortest);
            foreach ((int sibling, double gap) in siblings[..count])
            {
                if (gap < shortest.Length && Gap(point, point, sibling) < shortest.Length)
                    Search(position, sibling, ref shortest);
            }

            _reaches[position] = shortest.Length;
            if (shortest.First == position)
                _neighbours[position] = shortest.Second;
        }
    }

    // Only strictly shorter links are sought, so copies and grids cost no more than other points.
    [MethodImpl(Compile.Hot)]
    private void Search(int position, int index, ref Edge shortest)
    {
        Node node = _nodes[index];
        int component = _components[position];
        if (node.Component == component)
            return;

        ReadOnlySpan<double> point = PointAt(position);
        if (node.IsLeaf)
        {
            for (int other = node.Start; other < node.End; other++)
            {
                double square = Square(point, PointAt(other));
                if (square < shortest.Length & _components[other] != component)
                    shortest = new(position, other, square);
            }

            return;
        }

        double toLow = Gap(point, point, 2 * index);
        double toHigh = Gap(point, point, (2 * index) + 1);
        int nearer = (2 * index) + (toHigh < toLow ? 1 : 0);
        if (double.MinNative(toLow, toHigh) < shortest.Length)
            Search(position, nearer, ref shortest);
        if (double.MaxNative(toLow, toHigh) < shortest.Length)
            Search(position, nearer ^ 1, ref shortest);
    }

    [MethodImpl(Compile.Inline)]
    private static double Square(ReadOnlySpan<double> point, ReadOnlySpan<double> other)
    {
        double sum = 0;
        for (int dimension = 0; dimension < point.Length; dimension++)
        {
            double offset = point[dimension] - other[dimension];
            sum = double.MultiplyAddEstimate(offset, offset, sum);
        }

        return sum;
    }

    // From a box to a node's. It is summed as a distance is, so rounding never lifts it above one.
    [MethodImpl(Compile.Inline)]
    private double Gap(ReadOnlySpan<double> least, ReadOnlySpan<double> greatest, int index)
    {
        ReadOnlySpan<double> low = Least(index);
        ReadOnlySpan<double> high = Greatest(index);
        double sum = 0;
        for (int dimension = 0; dimension < low.Length; dimension++)
        {
            double apart = double.MaxNative(low[dimension] - greatest[dimension], least[dimension] - high[dimension]);
            double offset = double.MaxNative(apart, 0);
            sum = double.MultiplyAddEstimate(offset, offset, sum);
        }

        return sum;
    }

    [MethodImpl(Compile.Hot)]
    private void Enclose(int index, int start, int end)
    {
        _nodes[index] = new(start, end, Mixed);
        Least(index).Fill(double.PositiveInfinity);
        Greatest(index).Fill(double.NegativeInfinity);
        if (_nodes[index].IsLeaf)
        {
            for (int position = start; position < end; position++)
                Widen(index, PointAt(position), PointAt(position));
            return;
        }

        int middle = start + ((end - start) / 2);
        Enclose(2 * index, start, middle);
        Enclose((2 * index) + 1, middle, end);
        Widen(index, Least(2 * index), Greatest(2 * index));
        Widen(index, Least((2 * index) + 1), Greatest((2 * index) + 1));
    }

    [MethodImpl(Compile.Inline)]
    private void Widen(int index, ReadOnlySpan<double> least, ReadOnlySpan<double> greatest)
    {
        Span<double> low = Least(index);
        Span<double> high = Greatest(index);
        for (int dimension = 0; dimension < low.Length; dimension++)
        {
            low[dimension] = double.MinNative(low[dimension], least[dimension]);
            high[dimension] = double.MaxNative(high[dimension], greatest[dimension]);
        }
    }

    [MethodImpl(Compile.Inline)]
    private bool Join(int first, int second)
    {
        int one = RootOf(first);
        int other = RootOf(second);
        _parents[Math.Max(one, other)] = Math.Min(one, other);
        return one != other;
    }

    [MethodImpl(Compile.Inline)]
    private int RootOf(int position) => UnionFind.Root(_parents, position);

    [MethodImpl(Compile.Inline)]
    private ReadOnlySpan<double> PointAt(int position) => _points.AsSpan(position * _dimensions, _dimensions);

    [MethodImpl(Compile.Inline)]
    private Span<double> Least(int index) => _boxes.AsSpan(2 * index * _dimensions, _dimensions);

    [MethodImpl(Compile.Inline)]
    private Span<double> Greatest(int index) => _boxes.AsSpan(((2 * index) + 1) * _dimensions, _dimensions);

    /// <summary>A range of positions, and the component that holds them all, if one does.</summary>
    private record struct Node(int Start, int End, int Component)
    {
        public readonly bool IsLeaf => End - Start <= LeafSize;
    }
}
