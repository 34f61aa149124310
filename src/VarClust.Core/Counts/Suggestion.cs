using VarClust.Groupings;

namespace VarClust.Counts;

/// <summary>A number of clusters, and the rule that chose it.</summary>
internal readonly record struct Suggestion(int ClusterCount, string Reason)
{
    private const int MostClustersTried = 10;

    // Jumps this close are equal but for rounding, and the earliest wins.
    private const double JumpTie = 1e-12;

    /// <summary>
    /// The count from 2 to 10 with the highest index. <paramref name="measure"/> gets the cuts, finest first.
    /// </summary>
    public static Suggestion ByIndex(Dendrogram tree, string index, Func<Grouping[], IEnumerable<double?>> measure)
    {
        int most = Math.Min(MostClustersTried, tree.LeafCount - 1);
        if (most < 2)
            return new(2, "the only cut of two items");

        Grouping[] cuts = [.. Enumerable.Range(0, most - 1).Select(level => new Grouping(tree.Cut(most - level)))];
        double?[] coarsestFirst = [.. measure(cuts).Reverse()];
        int best = Math.Max(0, Array.IndexOf(coarsestFirst, coarsestFirst.Max()));
        return new(2 + best, $"the best {index} from 2 to {most}");
    }

    /// <summary>The cut before the largest rise from one merge's level to the next's.</summary>
    public static Suggestion BeforeLargestJump(MergeStep[] steps, Func<MergeStep, double> level, string what)
    {
        int count = 1;
        double largest = 0;
        for (int done = 1; done < steps.Length; done++)
        {
            double jump = level(steps[done]) - level(steps[done - 1]);
            if (jump > largest + JumpTie)
            {
                count = steps.Length + 1 - done;
                largest = jump;
            }
        }

        return new(count, $"before the largest jump in {what}");
    }

    public static Suggestion BySilhouette(Dendrogram tree, Dissimilarities dissimilarities, Work work) =>
        ByIndex(tree, "silhouette", cuts =>
            Separation.Measure(dissimilarities, cuts, null, work).Select(cut => cut.Silhouette)
        );
}
