using VarClust.Groupings;

namespace VarClust.Counts;

/// <summary>A number of clusters, and the rule that chose it.</summary>
internal readonly record struct Suggestion(int ClusterCount, string Reason)
{
    private const int AlwaysTried = 10;
    private const int FirstTried = 50;
    private const int MostTried = 200;

    // After a clear peak, an index falls to this share of it by twice the count.
    private const double FallAtDouble = 0.95;

    // An index rises again as the clusters shrink to single items, which says nothing about the data.
    private const int ItemsPerCluster = 4;

    // A table of a few short scales has many distinct rows, each of which is a cluster without spread.
    private const int MostExactClusters = 30;

    // Jumps this close are equal but for rounding, and the earliest wins.
    private const double JumpTie = 1e-12;

    /// <summary>
    /// The count with the highest index, in a range that widens while the best is in its upper half.
    /// <paramref name="measure"/> gets the cuts, finest first.
    /// </summary>
    public static Suggestion ByIndex(
        Dendrogram tree,
        string index,
        Func<Grouping[], IEnumerable<double?>> measure,
        double[]? frequencies = null
    ) => ByIndexFromFinest(tree, index, finest => measure(CutsFrom(finest, tree)), frequencies);

    /// <summary>The same, for a measure that needs no cuts: it gets a count, and goes from there down to 2.</summary>
    public static Suggestion ByIndexFromFinest(
        Dendrogram tree,
        string index,
        Func<int, IEnumerable<double?>> measure,
        double[]? frequencies = null
    )
    {
        int itemCount = (int?)frequencies?.Sum() ?? tree.LeafCount;
        if (itemCount < 3)
            return new(2, "the only cut of two items");

        int limit = Math.Clamp(itemCount / ItemsPerCluster, AlwaysTried, MostTried);
        limit = Math.Min(limit, itemCount - 1);
        int most = Math.Min(FirstTried, limit);
        double?[] values = ByCount(most, tree, measure);
        while (most < limit && 2 * Best(values) > most)
        {
            most = Math.Min(2 * most, limit);
            values = ByCount(most, tree, measure);
        }

        int best = Best(values);
        if (best <= AlwaysTried || IsPeak(values, best))
            return new(best, $"the best {index} from 2 to {most}");
        return new(
            Best(values[..(AlwaysTried + 1)]),
            $"the best {index} from 2 to {AlwaysTried}; up to {most} it has no clear peak"
        );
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

    public static Suggestion BySilhouette(
        Dendrogram tree,
        Dissimilarities dissimilarities,
        Work work,
        double[]? frequencies = null
    ) =>
        ByIndex(
            tree,
            "silhouette",
            cuts =>
                Silhouettes
                    .Measure(dissimilarities, cuts, frequencies, work, frequencies is not null)
                    .Select(cut => cut.Silhouette),
            frequencies
        );

    /// <summary>The index at each count up to this one; null at 0 and 1.</summary>
    private static double?[] ByCount(int most, Dendrogram tree, Func<int, IEnumerable<double?>> measure)
    {
        int finest = Math.Min(most, tree.LeafCount);

        // Further cuts would only part the copies of a row.
        return [null, null, .. measure(finest).Reverse(), .. new double?[most - finest]];
    }

    private static Grouping[] CutsFrom(int finest, Dendrogram tree) =>
        [.. Enumerable.Range(0, finest - 1).Select(level => new Grouping(tree.Cut(finest - level)))];

    private static int Best(double?[] values) => Math.Max(2, Array.IndexOf(values, values.Max()));

    // Without clusters an index drifts up for ever, and its highest value is wherever the search happens to end.
    private static bool IsPeak(double?[] values, int count)
    {
        if (values[count] is double.PositiveInfinity)
            return count <= MostExactClusters;

        int later = Math.Min(2 * count, values.Length - 1);
        return values[later] < values[count] * Math.Pow(FallAtDouble, Math.Log2((double)later / count));
    }
}
