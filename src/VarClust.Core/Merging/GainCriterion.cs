using VarClust.Groupings;

namespace VarClust.Merging;

/// <summary>
/// For criteria that score a pair of whole clusters and have no shortcut. The greatest gain merges first; it is the
/// step's criterion, and the height is the step's number.
/// </summary>
internal abstract class GainCriterion : IMergeCriterion
{
    private const int Gone = int.MaxValue;

    private readonly Matrix<double> _gains;

    // The step that made the cluster in each slot: 0 for a leaf.
    private readonly int[] _madeAt;
    private readonly bool[] _isScored;
    private int _merges;

    protected GainCriterion(int count, Work work)
    {
        Count = count;
        Work = work;
        _madeAt = new int[count];
        _isScored = new bool[count];
        _gains = Square.Allocate(count, "The table of merge criteria", "Choose fewer columns with -Property.");
        Members = Array.ConvertAll(Vectors.Sequence(count), leaf => new[] { leaf });
    }

    public int Count { get; }

    protected Work Work { get; }

    /// <summary>The leaves in each slot.</summary>
    protected int[][] Members { get; }

    [MethodImpl(Compile.Hot)]
    public Candidate Best(int slot)
    {
        int first = _madeAt[slot] == 0 ? slot + 1 : 0;
        if (!_isScored[slot])
            Score(slot, first);

        Candidate best = Candidate.None;
        ReadOnlySpan<double> gains = _gains[slot];
        for (int other = first; other < Count; other++)
        {
            if (-gains[other] < best.Cost && AnswersFor(slot, other))
                best = new(-gains[other], slot, other);
        }

        return best;
    }

    public MergeStep Merge(int low, int high, double cost)
    {
        Join(low, high);
        Members[low] = [.. Members[low], .. Members[high]];
        Members[high] = [];

        _merges++;
        _madeAt[low] = _merges;
        _madeAt[high] = Gone;
        _isScored[low] = false;
        return new(low, high, _merges, -cost);
    }

    /// <summary>May be called from several threads.</summary>
    protected abstract double Gain(int first, int second);

    /// <summary>Called before <see cref="Members"/> changes.</summary>
    protected abstract void Join(int low, int high);

    /// <summary>How many of this slot's gains make a piece of work worth a thread.</summary>
    protected abstract int GainsPerPiece(int slot);

    // Of any pair, the cluster that was made later holds the gain.
    [MethodImpl(Compile.Inline)]
    private bool AnswersFor(int slot, int other) => other != slot && _madeAt[other] <= _madeAt[slot];

    private void Score(int slot, int first)
    {
        _isScored[slot] = true;
        Work.ForRanges(Count - first, GainsPerPiece(slot), (start, end) => Score(slot, first + start, first + end));
    }

    [MethodImpl(Compile.Hot)]
    private void Score(int slot, int start, int end)
    {
        for (int other = start; other < end; other++)
        {
            if (AnswersFor(slot, other))
                _gains[slot, other] = Gain(slot, other);
        }
    }
}
