using VarClust.Groupings;
using VarClust.Merging;

namespace VarClust.Linkages;

/// <summary>
/// Follows nearest neighbours until two are each other's, and merges those (Benzécri 1982; Murtagh 1983). Quadratic,
/// but right only for a reducible linkage, and the criterion's Best must consider every cluster.
/// </summary>
internal static class NearestNeighbourChain
{
    public static MergeStep[] Run(IMergeCriterion criterion, Work work)
    {
        int count = criterion.Count;
        var steps = new MergeStep[count - 1];
        var chain = new Stack<Candidate>();

        // Rounding must not put a merge before those that made its parts.
        double[] heightOf = new double[count];
        double[] sortKeys = new double[count - 1];
        Array.Fill(heightOf, double.MinValue);

        work.Begin("Merging clusters", (long)count * count / 2);
        int done = 0;
        int tip = 0;
        while (done < steps.Length)
        {
            work.Check();
            Candidate next = criterion.Best(tip);
            if (!chain.TryPeek(out Candidate last) || (next.Partner != last.Owner && next.Cost < last.Cost))
            {
                chain.Push(next);
                tip = next.Partner;
                continue;
            }

            chain.Pop();
            int low = Math.Min(last.Owner, last.Partner);
            int high = Math.Max(last.Owner, last.Partner);
            steps[done] = criterion.Merge(low, high, last.Cost);
            sortKeys[done] = Math.Max(steps[done].Height, Math.Max(heightOf[low], heightOf[high]));
            heightOf[low] = sortKeys[done];
            done++;
            work.Advance(count - done);

            tip = chain.TryPop(out Candidate earlier) ? earlier.Owner : 0;
        }

        return Rows.Take(steps, SortedOrder.Of(sortKeys));
    }
}
