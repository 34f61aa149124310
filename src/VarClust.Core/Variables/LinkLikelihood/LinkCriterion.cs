using VarClust.Groupings;
using VarClust.Merging;

namespace VarClust.Variables.LinkLikelihood;

/// <summary>A pair's cost is the logarithm of its height, −|A|·|B|·ln(max P).</summary>
/// <param name="levels">From <see cref="LinkLevels"/>; they are overwritten.</param>
internal sealed class LinkCriterion(Matrix<double> levels) : IMergeCriterion
{
    private const double Gone = double.PositiveInfinity;

    private readonly int[] _sizes = [.. Enumerable.Repeat(1, levels.Rows)];
    private readonly double[] _logSizes = new double[levels.Rows];

    public int Count => levels.Rows;

    [MethodImpl(Compile.Hot)]
    public Candidate Best(int slot)
    {
        ReadOnlySpan<double> row = levels[slot];
        Candidate best = Candidate.None;
        for (int other = 0; other < row.Length; other++)
        {
            double cost = row[other] + (_logSizes[slot] + _logSizes[other]);
            if (cost < best.Cost && other != slot)
                best = new(cost, slot, other);
        }

        return best;
    }

    [MethodImpl(Compile.Hot)]
    public MergeStep Merge(int low, int high, double cost)
    {
        _sizes[low] += _sizes[high];
        _logSizes[low] = Math.Log(_sizes[low]);
        _logSizes[high] = Gone;

        Span<double> kept = levels[low];
        ReadOnlySpan<double> joined = levels[high];
        for (int other = 0; other < kept.Length; other++)
        {
            if (joined[other] < kept[other] && _logSizes[other] != Gone)
            {
                kept[other] = joined[other];
                levels[other, low] = joined[other];
            }
        }

        double height = Math.Exp(cost);
        return new(low, high, height, height);
    }
}
