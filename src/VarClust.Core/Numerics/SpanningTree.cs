using System.Numerics;

namespace VarClust.Numerics;

internal readonly record struct Edge(int First, int Second, double Length);

/// <summary>The minimum spanning tree by Prim's algorithm (1957): quadratic time, linear memory.</summary>
internal sealed class SpanningTree
{
    private readonly ItemPool _pool;

    // By position in the pool: the shortest link to the tree so far, and the item at its other end.
    private readonly double[] _lengths;
    private readonly long[] _sources;
    private int _newest;

    private SpanningTree(ItemPool pool)
    {
        _pool = pool;
        _lengths = new double[pool.Count];
        _sources = new long[pool.Count];
        Array.Fill(_lengths, double.PositiveInfinity);
    }

    /// <returns>The edges from shortest to longest, each with its lower item first.</returns>
    public static Edge[] Of(Dissimilarities dissimilarities, Work work) =>
        dissimilarities.EuclideanPoints is { } points && EuclideanSpanningTree.Suits(points.Columns, points.Rows)
            ? EuclideanSpanningTree.Of(points, work)
            : ByPrim(dissimilarities, work);

    public static Edge[] ByPrim(Dissimilarities dissimilarities, Work work) =>
        Sorted(new SpanningTree(dissimilarities.CreatePool()).Grow(work));

    /// <summary>Sorts in place by length, and equal lengths by their items.</summary>
    [MethodImpl(Compile.Hot)]
    public static Edge[] Sorted(Edge[] edges)
    {
        double[] lengths = Array.ConvertAll(edges, edge => edge.Length);
        Array.Sort(lengths, edges);
        int start = 0;
        for (int end = 1; end <= edges.Length; end++)
        {
            if (end < edges.Length && lengths[end] == lengths[start])
                continue;
            if (end - start > 1)
                edges.AsSpan(start..end).Sort((a, b) => (a.First, a.Second).CompareTo((b.First, b.Second)));
            start = end;
        }

        return edges;
    }

    [MethodImpl(Compile.Hot)]
    private Edge[] Grow(Work work)
    {
        var edges = new Edge[_pool.Count - 1];
        Func<int, int, Nearest> relax = Relax;
        work.Begin("Growing the spanning tree", (long)_pool.Count * _pool.Count / 2);

        int position = 0;
        for (int i = 0; i < edges.Length; i++)
        {
            // The item joins the tree, and the pool's last item takes its position.
            _newest = _pool.Items[position];
            _pool.Aim(position);
            _pool.Remove(position);
            _lengths[position] = _lengths[_pool.Count];
            _sources[position] = _sources[_pool.Count];

            Nearest next = _pool.Search(relax, work);
            position = next.Position;
            int source = (int)_sources[position];
            edges[i] = new(Math.Min(source, next.Item), Math.Max(source, next.Item), _pool.Finish(next.Value));
            work.Advance(_pool.Count);
        }

        return edges;
    }

    // Shortens each link that the newest item offers a shorter one for, and returns the shortest link of all.
    [MethodImpl(Compile.Hot)]
    private Nearest Relax(int first, int end)
    {
        Span<double> block = stackalloc double[ItemPool.BlockLength];
        Nearest best = Nearest.None;
        Vector<long> newest = new(_newest);
        int width = Vector<double>.Count;
        for (int start = first; start < end; start += block.Length)
        {
            Span<double> measured = block[..Math.Min(block.Length, end - start)];
            Span<double> lengths = _lengths.AsSpan(start, measured.Length);
            Span<long> sources = _sources.AsSpan(start, measured.Length);
            _pool.Measure(start, measured);
            for (int i = 0; i < measured.Length; i += width)
            {
                if (i + width <= measured.Length)
                {
                    Vector<double> fresh = Vector.LoadUnsafe(ref measured[i]);
                    Vector<double> known = Vector.LoadUnsafe(ref lengths[i]);
                    Vector<double> least = Vector.MinNative(fresh, known);
                    Vector<long> isShorter = Vector.LessThan(fresh, known);
                    Vector<long> knownSources = Vector.LoadUnsafe(ref sources[i]);
                    Vector.ConditionalSelect(isShorter, newest, knownSources).StoreUnsafe(ref sources[i]);
                    least.StoreUnsafe(ref lengths[i]);
                    if (!Vector.LessThanOrEqualAny(least, new Vector<double>(best.Value)))
                        continue;
                }

                // One by one: the block's tail, or a vector that may hold the shortest link.
                for (int j = i; j < Math.Min(measured.Length, i + width); j++)
                {
                    if (measured[j] < lengths[j])
                    {
                        lengths[j] = measured[j];
                        sources[j] = _newest;
                    }

                    best = best.OrBetter(lengths[j], _pool.Items[start + j], start + j);
                }
            }
        }

        return best;
    }
}
