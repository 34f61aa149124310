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
        (_pool, _lengths, _sources) = (pool, new double[pool.Count], new long[pool.Count]);
        Array.Fill(_lengths, double.PositiveInfinity);
    }

    /// <returns>The edges from shortest to longest, each with its lower item first.</returns>
    public static Edge[] Of(Dissimilarities dissimilarities, Work work)
    {
        Edge[] edges = new SpanningTree(dissimilarities.CreatePool()).Grow(work);
        Array.Sort(edges, (a, b) => (a.Length, a.First, a.Second).CompareTo((b.Length, b.First, b.Second)));
        return edges;
    }

    [MethodImpl(Compile.Hot)]
    private Edge[] Grow(Work work)
    {
        var edges = new Edge[_pool.Count - 1];
        Func<int, int, Nearest> relax = Relax;
        work.Begin("Growing the spanning tree", (long)_pool.Count * _pool.Count / 2);
        for (int i = 0, position = 0; i < edges.Length; i++)
        {
            _newest = _pool.Items[position];
            _pool.Aim(position);
            _pool.Remove(position);
            (_lengths[position], _sources[position]) = (_lengths[_pool.Count], _sources[_pool.Count]);
            Nearest next = _pool.Search(relax, work);
            int source = (int)_sources[position = next.Position];
            edges[i] = new(Math.Min(source, next.Item), Math.Max(source, next.Item), _pool.Finish(next.Value));
            work.Advance(_pool.Count);
        }

        return edges;
    }

    [MethodImpl(Compile.Hot)]
    private Nearest Relax(int start, int end)
    {
        Span<double> block = stackalloc double[ItemPool.BlockLength];
        Nearest best = Nearest.None;
        Vector<long> newest = new(_newest);
        int width = Vector<double>.Count;
        for (; start < end; start += block.Length)
        {
            Span<double> measured = block[..Math.Min(block.Length, end - start)],
                lengths = _lengths.AsSpan(start, measured.Length);
            Span<long> sources = _sources.AsSpan(start, measured.Length);
            _pool.Measure(start, measured);
            for (int i = 0; i < measured.Length; i += width)
            {
                if (i + width <= measured.Length)
                {
                    Vector<double> fresh = Vector.LoadUnsafe(ref measured[i]),
                        known = Vector.LoadUnsafe(ref lengths[i]),
                        least = Vector.MinNative(fresh, known);
                    Vector
                        .ConditionalSelect(Vector.LessThan(fresh, known), newest, Vector.LoadUnsafe(ref sources[i]))
                        .StoreUnsafe(ref sources[i]);
                    least.StoreUnsafe(ref lengths[i]);
                    if (!Vector.LessThanOrEqualAny(least, new Vector<double>(best.Value)))
                        continue;
                }

                for (int j = i; j < Math.Min(measured.Length, i + width); j++)
                {
                    if (measured[j] < lengths[j])
                        (lengths[j], sources[j]) = (measured[j], _newest);
                    best = best.OrBetter(lengths[j], _pool.Items[start + j], start + j);
                }
            }
        }

        return best;
    }
}
