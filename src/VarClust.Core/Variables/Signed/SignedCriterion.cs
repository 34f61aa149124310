using System.Numerics;
using VarClust.Groupings;
using VarClust.Merging;
using VarClust.Variables.Spaces;

namespace VarClust.Variables.Signed;

/// <summary>
/// Merges the pair with the least T(A) + T(B) − T(A∪B), where T is the standard deviation of a cluster's sum.
/// Covariances of sums add up, so a merge adds two rows. Of any pair, the row of the cluster made later is the one
/// that holds their covariance, so that no column is ever written.
/// </summary>
internal sealed class SignedCriterion : IMergeCriterion
{
    private const double Gone = double.PositiveInfinity;

    private readonly Matrix<double> _covariances;
    private readonly double[] _homogeneities;

    // The step that made the cluster in each slot: 0 for a leaf. Doubles, to share lanes with the costs.
    private readonly double[] _madeAt;

    // The slots of the live clusters that are not leaves, oldest first.
    private readonly List<int> _merged = [];
    private int _merges;

    private SignedCriterion(Matrix<double> covariances)
    {
        _covariances = covariances;
        _homogeneities = Array.ConvertAll(Vectors.Sequence(Count), leaf => MemberSum.Root(covariances[leaf, leaf]));
        _madeAt = new double[Count];
    }

    public int Count => _covariances.Rows;

    public static MergeStep[] Run(VariableSpace space, Work work)
    {
        RequireMemory(space.VariableCount);
        Matrix<double> correlations = space is ScoreSpace table
            ? Gram.Of(new StoredColumns(table.Columns), work)
            : ((CorrelationSpace)space).Correlations.Copy();
        MergeStep[] steps = MergeLoop.Run(new SignedCriterion(correlations), work);
        if (space is ScoreSpace)
            correlations.Return();
        return steps;
    }

    /// <summary>The merges above the clusters of a partition.</summary>
    public static MergeStep[] Run(VariableSpace space, Grouping leaves, Work work)
    {
        RequireMemory(leaves.Count);
        var covariances = new Matrix<double>(leaves.Count, leaves.Count);
        work.For(leaves.Count, leaf =>
        {
            var sum = new MemberSum(space, leaves.Members(leaf));
            for (int variable = 0; variable < space.VariableCount; variable++)
                covariances[leaf, leaves.ClusterOf[variable]] += sum.Covariance(variable);
        });
        return MergeLoop.Run(new SignedCriterion(covariances), work);
    }

    [MethodImpl(Compile.Hot)]
    public Candidate Best(int slot)
    {
        ReadOnlySpan<double> row = _covariances[slot];
        double own = _homogeneities[slot];
        double madeAt = _madeAt[slot];
        int lanes = Vector<double>.Count;
        Candidate best = Candidate.None;
        for (int start = madeAt == 0 ? slot + 1 : 0; start < row.Length; start += lanes)
        {
            if (start + lanes <= row.Length && !MayBeat(best.Cost, own, madeAt, row, start))
                continue;

            for (int other = start; other < Math.Min(start + lanes, row.Length); other++)
            {
                if (other == slot || _madeAt[other] > madeAt)
                    continue;

                double cost = own + _homogeneities[other] - Union(own, _homogeneities[other], row[other]);
                if (cost < best.Cost)
                    best = new(cost, slot, other);
            }
        }

        return best;
    }

    [MethodImpl(Compile.Hot)]
    public MergeStep Merge(int low, int high, double cost)
    {
        Refresh(low);
        Refresh(high);
        _homogeneities[low] = Union(_homogeneities[low], _homogeneities[high], _covariances[low, high]);
        Vectors.AddScaled(_covariances[low], 1, _covariances[high]);

        _merged.Remove(low);
        _merged.Remove(high);
        _merged.Add(low);
        _madeAt[low] = ++_merges;
        _madeAt[high] = Gone;
        double loss = Math.Max(0, cost);
        return new(low, high, loss, loss);
    }

    private static void RequireMemory(int count) =>
        MemoryBudget.Require(
            (double)sizeof(double) * count * count,
            $"The Signed tree of {count:N0} leaves",
            "Choose fewer columns with -Property, or use Get-VariablePartition -Method Signed with a -ClusterCount."
        );

    [MethodImpl(Compile.Inline)]
    private static double Union(double first, double second, double covariance) =>
        MemberSum.Root((first * first) + (second * second) + (2 * covariance));

    // A merge costs less than the bound only if T(A∪B) exceeds T(A) + T(B) − bound, which needs no root to tell.
    [MethodImpl(Compile.Inline)]
    private bool MayBeat(double bound, double own, double madeAt, ReadOnlySpan<double> row, int start)
    {
        var others = new Vector<double>(_homogeneities, start);
        Vector<double> needed = others + new Vector<double>(own - bound);
        Vector<double> variance =
            (others * others) + new Vector<double>(own * own) + (new Vector<double>(row[start..]) * 2);
        Vector<long> beats =
            Vector.GreaterThanOrEqual(variance, needed * needed) | Vector.LessThan(needed, Vector<double>.Zero);
        Vector<long> isHeld = Vector.LessThanOrEqual(new Vector<double>(_madeAt, start), new Vector<double>(madeAt));
        return (beats & isHeld) != Vector<long>.Zero;
    }

    // Fetches the covariances that younger clusters hold.
    [MethodImpl(Compile.Hot)]
    private void Refresh(int slot)
    {
        Span<double> row = _covariances[slot];
        for (int i = _merged.Count - 1; i >= 0 && _madeAt[_merged[i]] > _madeAt[slot]; i--)
            row[_merged[i]] = _covariances[_merged[i], slot];
    }
}
