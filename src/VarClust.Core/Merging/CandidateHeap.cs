namespace VarClust.Merging;

/// <summary>
/// A binary heap of candidates, each with a tag for its user. PriorityQueue over these structs would be compiled
/// unoptimised on a script's first call, and cannot change its top in place.
/// </summary>
internal sealed class CandidateHeap(int capacity)
{
    private Entry[] _entries = new Entry[Math.Max(1, capacity)];

    public int Count { get; private set; }

    public Candidate Top => _entries[0].Candidate;

    public int TopTag => _entries[0].Tag;

    [MethodImpl(Compile.Hot)]
    public void Push(Candidate candidate, int tag)
    {
        if (Count == _entries.Length)
            Array.Resize(ref _entries, 2 * Count);

        int at = Count++;
        while (at > 0 && candidate.IsBefore(_entries[ParentOf(at)].Candidate))
        {
            _entries[at] = _entries[ParentOf(at)];
            at = ParentOf(at);
        }

        _entries[at] = new(candidate, tag);
    }

    [MethodImpl(Compile.Inline)]
    public void Pop()
    {
        Entry last = _entries[--Count];
        ReplaceTop(last.Candidate, last.Tag);
    }

    [MethodImpl(Compile.Hot)]
    public void ReplaceTop(Candidate candidate, int tag)
    {
        int at = 0;
        for (int child = LeftChildOf(at); child < Count; child = LeftChildOf(at))
        {
            if (child + 1 < Count)
            {
                // Adding the comparison avoids a branch that could not be predicted.
                ref Entry left = ref _entries[child];
                ref Entry right = ref _entries[child + 1];
                if (left.Candidate.Cost != right.Candidate.Cost)
                    child += Unsafe.BitCast<bool, byte>(right.Candidate.Cost < left.Candidate.Cost);
                else if (right.Candidate.IsBefore(left.Candidate))
                    child++;
            }

            if (!_entries[child].Candidate.IsBefore(candidate))
                break;
            _entries[at] = _entries[child];
            at = child;
        }

        _entries[at] = new(candidate, tag);
    }

    [MethodImpl(Compile.Inline)]
    private static int ParentOf(int at) => (at - 1) / 2;

    [MethodImpl(Compile.Inline)]
    private static int LeftChildOf(int at) => (2 * at) + 1;

    private readonly record struct Entry(Candidate Candidate, int Tag);
}
