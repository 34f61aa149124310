using VarClust.Groupings;
using VarClust.Merging;

namespace VarClust.Linkages;

/// <summary>
/// Follows nearest neighbours until two are each other's, and merges those (Benzécri 1982; Murtagh 1983). Quadratic, but
/// right only for a reducible linkage, and the criterion's Best must consider every cluster.
/// </summary>
internal static class NearestNeighbourChain
{
    public static MergeStep[] Run(IMergeCriterion criterion, Work work)
    {
        int count = criterion.Count;
        var steps = new MergeStep[count - 1];
        var links = new Stack<Candidate>();

        // Rounding must not put a merge before those that made its parts.
        double[] heightOf = new double[count],
            keys = new double[count - 1];
        Array.Fill(heightOf, double.MinValue);
        work.Begin("Merging clusters", (long)count * count / 2);
        for (int done = 0, tip = 0; done < steps.Length; )
        {
            work.Check();
            Candidate next = criterion.Best(tip);
            if (!links.TryPeek(out Candidate last) || (next.Partner != last.Owner && next.Cost < last.Cost))
            {
                links.Push(next);
                tip = next.Partner;
                continue;
            }

            links.Pop();
            int low = Math.Min(last.Owner, last.Partner),
                high = Math.Max(last.Owner, last.Partner);
            steps[done] = criterion.Merge(low, high, last.Cost);
            heightOf[low] = keys[done] = Math.Max(steps[done].Height, Math.Max(heightOf[low], heightOf[high]));
            tip = links.TryPop(out Candidate earlier) ? earlier.Owner : 0;
            work.Advance(count - ++done);
        }

        return Rows.Take(steps, SortedOrder.Of(keys));
    }
}
