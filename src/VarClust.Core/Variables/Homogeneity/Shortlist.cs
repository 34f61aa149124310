using System.Numerics;

namespace VarClust.Variables;

/// <summary>
/// One cluster's most promising partners, each tagged with how exact its cost is. All other partners have a coarse
/// bound after <see cref="Last"/>, and are fetched in a larger batch if the search ever gets that far.
/// </summary>
internal sealed class Shortlist(int owner, int batchSize)
{
    private int _batchSize = batchSize;
    private bool _isComplete;

    public CandidateHeap Heap { get; } = new(batchSize);

    public Candidate Last { get; private set; } = new(-1, owner, -1);

    public bool NeedsMore => !_isComplete && (Heap.Count == 0 || Last.IsBefore(Heap.Top));

    /// <param name="bounds">The coarse bound for each slot, infinite where it is no partner.</param>
    /// <param name="tag">The tag of the new entries.</param>
    [MethodImpl(Compile.Hot)]
    public void Extend(ReadOnlySpan<float> bounds, int tag)
    {
        // A heap of negated costs and slots keeps the worst of the best so far on top.
        var best = new CandidateHeap(_batchSize);
        float limit = float.PositiveInfinity, floor = (float)Last.Cost;
        int floorSlot = Last.Partner, width = Vector<float>.Count;
        for (int start = 0; start < bounds.Length; start += width)
        {
            int end = Math.Min(bounds.Length, start + width);
            if (end - start == width && !Vector.LessThanAny(new Vector<float>(bounds[start..]), new Vector<float>(limit)))
                continue;

            for (int slot = start; slot < end; slot++)
            {
                float bound = bounds[slot];
                if (bound >= limit || bound < floor || (bound == floor && slot <= floorSlot))
                    continue;
                if (best.Count == _batchSize)
                    best.ReplaceTop(new(-bound, -slot, -slot), 0);
                else
                    best.Push(new(-bound, -slot, -slot), 0);
                if (best.Count == _batchSize)
                    limit = (float)-best.Top.Cost;
            }
        }

        _isComplete = best.Count < _batchSize;
        if (best.Count > 0)
            Last = new(-best.Top.Cost, owner, -best.Top.Partner);
        for (; best.Count > 0; best.Pop())
            Heap.Push(new(-best.Top.Cost, owner, -best.Top.Partner), tag);
        _batchSize = Math.Min(bounds.Length, 4 * _batchSize);
    }
}
