using System.Numerics;
using VarClust.Groupings;
using VarClust.Linkages;
using VarClust.Merging;
using VarClust.Observations.Distances;

namespace VarClust.Observations.Agglomerative;

/// <summary>Ward, Centroid and Median linkage on Euclidean points, from the clusters' centres alone.</summary>
internal sealed class CentreCriterion : IMergeCriterion
{
    // Covers the rounding between a cost and its multiplied-out form, so that no tie is ruled out.
    private const double RoundingSlack = 1e-15;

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
        _pool = distances.CreatePool();
        _linkage = linkage;
        _work = work;
        _search = Search;
        Count = distances.Count;
        _positionOf = Vectors.Sequence(Count);
        _masses = weights is null ? [.. Enumerable.Repeat(1.0, Count)] : [.. weights];
        _inverseMasses = Array.ConvertAll(_masses, InverseMass);
    }

    public int Count { get; }

    [MethodImpl(Compile.Hot)]
    public Candidate Best(int slot)
    {
        _aimed = _positionOf[slot];
        _pool.Aim(_aimed);
        Nearest nearest = _pool.Search(_search, _work);
        return new(2 * nearest.Value, slot, nearest.Item);
    }

    [MethodImpl(Compile.Hot)]
    public MergeStep Merge(int low, int high, double cost)
    {
        int kept = _positionOf[low];
        int gone = _positionOf[high];
        double mass = _masses[kept] + _masses[gone];

        // Median linkage puts the new centre halfway, whatever the masses.
        double pull = _linkage == Linkage.Median ? 0.5 : _masses[gone] / mass;
        for (int dimension = 0; dimension < _pool.Points.Rows; dimension++)
            _pool.Points[dimension, kept] += pull * (_pool.Points[dimension, gone] - _pool.Points[dimension, kept]);
        _masses[kept] = mass;
        _inverseMasses[kept] = InverseMass(mass);

        // The pool fills the gap with its last item, and the masses follow.
        _pool.Remove(gone);
        _masses[gone] = _masses[_pool.Count];
        _inverseMasses[gone] = _inverseMasses[_pool.Count];
        _positionOf[_pool.Items[gone]] = gone;
        return _linkage.Step(low, high, cost);
    }

    [MethodImpl(Compile.Inline)]
    private double InverseMass(double mass) => _linkage == Linkage.Ward ? 1 / mass : 1;

    [MethodImpl(Compile.Hot)]
    private Nearest Search(int start, int end)
    {
        Span<double> block = stackalloc double[ItemPool.BlockLength];
        Nearest best = Nearest.None;
        int lanes = Vector<double>.Count;
        double ownInverse = _inverseMasses[_aimed];
        var ownInverses = new Vector<double>(ownInverse);
        var limit = new Vector<double>(double.PositiveInfinity);

        for (int first = start; first < end; first += block.Length)
        {
            Span<double> squares = block[..Math.Min(block.Length, end - first)];
            Span<double> inverses = _inverseMasses.AsSpan(first, squares.Length);
            _pool.Measure(first, squares);
            for (int i = 0; i < squares.Length; i += lanes)
            {
                // Multiplying out the division rules out nearly every block of lanes.
                if (i + lanes <= squares.Length)
                {
                    Vector<double> mostSquares = limit * (ownInverses + Vector.LoadUnsafe(ref inverses[i]));
                    if (!Vector.LessThanOrEqualAny(Vector.LoadUnsafe(ref squares[i]), mostSquares))
                        continue;
                }

                for (int j = i; j < Math.Min(squares.Length, i + lanes); j++)
                {
                    int position = first + j;
                    if (position != _aimed)
                        best = best.OrBetter(squares[j] / (ownInverse + inverses[j]), _pool.Items[position], position);
                }

                limit = new(best.Value * (1 + RoundingSlack));
            }
        }

        return best;
    }
}
