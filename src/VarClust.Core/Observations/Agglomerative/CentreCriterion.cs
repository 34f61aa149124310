using System.Numerics;
using VarClust.Groupings;
using VarClust.Linkages;
using VarClust.Merging;
using VarClust.Observations.Distances;

namespace VarClust.Observations.Agglomerative;

/// <summary>Ward, Centroid and Median linkage on Euclidean points, from the clusters' centres alone.</summary>
internal sealed class CentreCriterion : IMergeCriterion
{
    private readonly PointPool _pool;
    private readonly Linkage _linkage;
    private readonly Work _work;
    private readonly Func<int, int, Nearest> _search;
    private readonly int[] _positionOf;

    // By position. Ward's cost is 2d²/(1/mass + 1/mass); for the others every entry stays 1.
    private readonly double[] _inverseMasses;
    private readonly double[] _masses;
    private int _aimed;

    public CentreCriterion(PointDistances distances, Linkage linkage, double[]? weights, Work work)
    {
        (_pool, _linkage, _work, _search, Count) = (distances.CreatePool(), linkage, work, Search, distances.Count);
        _positionOf = Vectors.Sequence(Count);
        _masses = weights is null ? [.. Enumerable.Repeat(1.0, Count)] : [.. weights];
        _inverseMasses = Array.ConvertAll(_masses, mass => linkage == Linkage.Ward ? 1 / mass : 1);
    }

    public int Count { get; }

    [MethodImpl(Compile.Hot)]
    public Candidate Best(int slot)
    {
        _pool.Aim(_aimed = _positionOf[slot]);
        Nearest nearest = _pool.Search(_search, _work);
        return new(2 * nearest.Value, slot, nearest.Item);
    }

    [MethodImpl(Compile.Hot)]
    public MergeStep Merge(int low, int high, double cost)
    {
        int kept = _positionOf[low],
            gone = _positionOf[high];
        double mass = _masses[kept] + _masses[gone],
            pull = _linkage == Linkage.Median ? 0.5 : _masses[gone] / mass;
        for (int dimension = 0; dimension < _pool.Points.Rows; dimension++)
            _pool.Points[dimension, kept] += pull * (_pool.Points[dimension, gone] - _pool.Points[dimension, kept]);
        (_masses[kept], _inverseMasses[kept]) = (mass, _linkage == Linkage.Ward ? 1 / mass : 1);
        _pool.Remove(gone);
        (_masses[gone], _inverseMasses[gone], _positionOf[_pool.Items[gone]]) = (
            _masses[_pool.Count],
            _inverseMasses[_pool.Count],
            gone
        );
        return _linkage.Step(low, high, cost);
    }

    [MethodImpl(Compile.Hot)]
    private Nearest Search(int start, int end)
    {
        Span<double> block = stackalloc double[ItemPool.BlockLength];
        Nearest best = Nearest.None;
        double own = _inverseMasses[_aimed];
        int width = Vector<double>.Count;
        Vector<double> owns = new(own),
            limit = new(double.PositiveInfinity);
        for (; start < end; start += block.Length)
        {
            Span<double> squares = block[..Math.Min(block.Length, end - start)],
                inverses = _inverseMasses.AsSpan(start, squares.Length);
            _pool.Measure(start, squares);
            for (int i = 0; i < squares.Length; i += width)
            {
                // Multiplying out the division rules out nearly every block of lanes.
                if (
                    i + width <= squares.Length
                    && !Vector.LessThanOrEqualAny(
                        Vector.LoadUnsafe(ref squares[i]),
                        limit * (owns + Vector.LoadUnsafe(ref inverses[i]))
                    )
                )
                    continue;
                for (int j = i; j < Math.Min(squares.Length, i + width); j++)
                {
                    if (start + j != _aimed)
                        best = best.OrBetter(squares[j] / (own + inverses[j]), _pool.Items[start + j], start + j);
                }

                limit = new(best.Value * (1 + 1e-15));
            }
        }

        return best;
    }
}
