using VarClust.Groupings;

namespace VarClust.Merging;

/// <summary>
/// Always merges the cheapest pair, for any criterion, reducible or not. A heap holds each cluster's best candidate,
/// and a stale one is renewed only when it reaches the top (after the generic algorithm of Müllner 2011).
/// </summary>
internal static class MergeLoop
{
    [MethodImpl(Compile.Hot)]
    public static MergeStep[] Run(IMergeCriterion criterion, Work work)
    {
        int count = criterion.Count,
            done = 0;
        var steps = new MergeStep[count - 1];
        var heap = new CandidateHeap(count);

        // The step at which each slot last changed; a candidate's tag is the step at which it was found.
        int[] changedAt = new int[count];
        work.Begin("Merging clusters", 2L * count);
        for (int slot = 0; slot < count; slot++)
        {
            work.Advance();
            if (criterion.Best(slot) is { Partner: >= 0 } first)
                heap.Push(first, 0);
        }

        while (done < steps.Length)
        {
            work.Check();
            Candidate top = heap.Top;
            int owner = top.Owner,
                foundAt = heap.TopTag;
            if (changedAt[owner] > foundAt)
            {
                heap.Pop();
                continue;
            }

            if (changedAt[top.Partner] <= foundAt && criterion.Confirm(top))
            {
                (owner, int high) = (Math.Min(top.Owner, top.Partner), Math.Max(top.Owner, top.Partner));
                steps[done++] = criterion.Merge(owner, high, top.Cost);
                changedAt[owner] = changedAt[high] = done;
                work.Advance();
            }

            if (done < steps.Length && criterion.Best(owner) is { Partner: >= 0 } next)
                heap.ReplaceTop(next, done);
            else
                heap.Pop();
        }

        return steps;
    }
}
