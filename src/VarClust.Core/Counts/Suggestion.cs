using VarClust.Groupings;

namespace VarClust.Counts;

/// <summary>A number of clusters, and the rule that chose it.</summary>
internal readonly record struct Suggestion(int ClusterCount, string Reason)
{
    private const int MostClustersTried = 10;

    /// <summary>The count from 2 to 10 with the highest index. <paramref name="measure"/> gets the cuts, finest first.</summary>
    public static Suggestion ByIndex(Dendrogram tree, string index, Func<Grouping[], IEnumerable<double?>> measure)
    {
        int most = Math.Min(MostClustersTried, tree.LeafCount - 1);
        if (most < 2)
            return new(2, "the only cut of two items");

        double?[] values =
        [
            .. measure([.. Enumerable.Range(0, most - 1).Select(level => new Grouping(tree.Cut(most - level)))])
                .Reverse(),
        ];
        return new(2 + Math.Max(0, Array.IndexOf(values, values.Max())), $"the best {index} from 2 to {most}");
    }

    /// <summary>The cut before the largest rise from one merge's level to the next's.</summary>
    public static Suggestion BeforeLargestJump(MergeStep[] steps, Func<MergeStep, double> level, string what)
    {
        (int count, double largest) = (1, 0);
        for (int done = 1; done < steps.Length; done++)
        {
            if (level(steps[done]) - level(steps[done - 1]) is var jump && jump > largest + 1e-12)
                (count, largest) = (steps.Length + 1 - done, jump);
        }

        return new(count, $"before the largest jump in {what}");
    }

    public static Suggestion BySilhouette(Dendrogram tree, Dissimilarities dissimilarities, Work work) =>
        ByIndex(tree, "silhouette", cuts =>
            Separation.Measure(dissimilarities, cuts, null, work).Select(cut => cut.Silhouette)
        );
}
