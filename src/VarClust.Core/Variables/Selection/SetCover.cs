namespace VarClust.Variables.Selection;

/// <summary>
/// Few items that cover all: the greedy choice, less those that turn out needless, and then exchanges of one item for
/// several, or for one that is preferred.
/// </summary>
internal sealed class SetCover
{
    private readonly Relation _covers;
    private readonly Work _work;
    private readonly int[] _preferred;
    private readonly int[] _place;
    private readonly bool[] _isForced;
    private readonly bool[] _isChosen;
    private readonly int[] _buffer;

    // For each item: how many chosen ones cover it, and their exclusive or, which names the one if there is only one.
    private readonly int[] _coverCounts;
    private readonly int[] _coverers;

    // For each chosen item: how many items no other covers.
    private readonly int[] _ownCounts;

    private SetCover(Relation covers, int[] preferred, Work work)
    {
        int count = covers.Count;
        _covers = covers;
        _work = work;
        _preferred = preferred;
        _place = new int[count];
        _isForced = new bool[count];
        _isChosen = new bool[count];
        _buffer = new int[count];
        _coverCounts = new int[count];
        _coverers = new int[count];
        _ownCounts = new int[count];
        for (int place = 0; place < count; place++)
            _place[preferred[place]] = place;
    }

    /// <param name="covers">What each item covers.</param>
    /// <param name="preferred">All items, the best first.</param>
    /// <param name="forced">Distinct items that must be chosen.</param>
    /// <param name="work">For cancellation.</param>
    /// <returns>Whether each item is chosen.</returns>
    public static bool[] Find(Relation covers, int[] preferred, IEnumerable<int> forced, Work work)
    {
        var cover = new SetCover(covers, preferred, work);
        foreach (int item in forced)
        {
            cover._isForced[item] = true;
            cover.Add(item);
        }

        cover.AddGreedily();
        cover.RemoveNeedless(Enumerable.Reverse(preferred));
        bool improved = true;
        while (improved)
            improved = cover.Exchange();
        return cover._isChosen;
    }

    // Gains only fall, so one that is still what it was when queued is the greatest.
    private void AddGreedily()
    {
        var queue = new PriorityQueue<int, (int NegatedGain, int Place)>(
            _preferred.Select(item => (item, (-Gain(item), _place[item])))
        );
        while (queue.TryDequeue(out int item, out var queued))
        {
            int gain = Gain(item);
            if (gain == 0)
                continue;

            if (gain == -queued.NegatedGain)
                Add(item);
            else
                queue.Enqueue(item, (-gain, queued.Place));
        }
    }

    [MethodImpl(Compile.Hot)]
    private int Gain(int candidate)
    {
        _work.Check();
        int gain = 0;
        foreach (int item in _covers.CoveredBy(candidate, _buffer))
            gain += _coverCounts[item] == 0 ? 1 : 0;
        return gain;
    }

    private int RemoveNeedless(IEnumerable<int> items)
    {
        int removed = 0;
        foreach (int item in items)
        {
            if (_isChosen[item] && !_isForced[item] && _ownCounts[item] == 0)
            {
                Remove(item);
                removed++;
            }
        }

        return removed;
    }

    private bool Exchange()
    {
        bool improved = false;
        int[] tally = new int[_covers.Count];
        foreach (int candidate in _preferred.Where(item => !_isChosen[item]))
        {
            _work.Check();
            int[] worstFirst = [.. Replaceable(candidate, tally).OrderByDescending(item => _place[item])];
            bool isPreferred = worstFirst.Length > 0 && _place[candidate] < _place[worstFirst[0]];
            if (!isPreferred && worstFirst.Length < 2)
                continue;

            Add(candidate);
            if (RemoveNeedless(worstFirst) > 1 || isPreferred)
            {
                improved = true;
                continue;
            }

            Add(worstFirst[0]);
            Remove(candidate);
        }

        return improved;
    }

    /// <summary>The chosen items of which the candidate could replace any one. The tally is left at zero.</summary>
    [MethodImpl(Compile.Hot)]
    private List<int> Replaceable(int candidate, int[] tally)
    {
        var replaceable = new List<int>();
        ReadOnlySpan<int> covered = _covers.CoveredBy(candidate, _buffer);
        foreach (int item in covered)
        {
            int owner = _coverers[item];
            if (_coverCounts[item] == 1 && ++tally[owner] == _ownCounts[owner] && !_isForced[owner])
                replaceable.Add(owner);
        }

        foreach (int item in covered)
        {
            if (_coverCounts[item] == 1)
                tally[_coverers[item]] = 0;
        }

        return replaceable;
    }

    private void Add(int coverer) => Change(coverer, 1);

    private void Remove(int coverer) => Change(coverer, -1);

    [MethodImpl(Compile.Hot)]
    private void Change(int coverer, int step)
    {
        _isChosen[coverer] = step > 0;
        foreach (int item in _covers.CoveredBy(coverer, _buffer))
        {
            if (_coverCounts[item] == 1)
                _ownCounts[_coverers[item]]--;
            _coverCounts[item] += step;
            _coverers[item] ^= coverer;
            if (_coverCounts[item] == 1)
                _ownCounts[_coverers[item]]++;
        }
    }
}
