using VarClust.Groupings;

namespace VarClust.Observations.Subclusters;

/// <summary>
/// Reorders the top of a tree so that no cut spends a cluster on outliers. Its merges are taken as the edges of a
/// spanning tree, and a cut takes the highest edge that leaves enough weight on both sides.
/// </summary>
internal static class SpeckFilter
{
    // Each side needs the even share of a cluster's mean weight, or the small share if the edge is higher by the clear
    // ratio. These were set on the odd-numbered half of the real tables and shapes.
    private const double EvenShare = 0.5;
    private const double SmallShare = 0.1;
    private const double ClearRatio = 3;

    // A still smaller side counts if it lies this many times as far away.
    private const double TinyShare = 0.03;
    private const double FarRatio = 10;

    // In so few dimensions a small side is a shape, and no chain of outliers.
    private const int MostForShapes = 3;

    private const int MostCuts = 200;

    /// <param name="steps">Each joins two subclusters that touch, lowest first.</param>
    /// <param name="weights">Of each subcluster.</param>
    /// <param name="dimensions">Of the points.</param>
    /// <param name="power">The power of a distance with which the heights grow.</param>
    /// <param name="lengthOf">The distance between the two that a step joins.</param>
    /// <param name="work">Can stop it.</param>
    public static MergeStep[] Reorder(
        MergeStep[] steps,
        double[] weights,
        int dimensions,
        int power,
        Func<MergeStep, double> lengthOf,
        Work work
    )
    {
        var edges = new List<int>[weights.Length];
        for (int subcluster = 0; subcluster < edges.Length; subcluster++)
            edges[subcluster] = [];
        foreach ((int edge, MergeStep step) in steps.Index())
        {
            edges[step.First].Add(edge);
            edges[step.Second].Add(edge);
        }

        List<int> left = [.. Vectors.Sequence(steps.Length)];
        Stack<int> cut = [];
        double total = weights.Sum();
        while (left.Count > 0 && cut.Count < MostCuts)
        {
            work.Check();
            double[] lighter = LighterSides(steps, edges, weights);
            double meanWeight = total / (cut.Count + 2);
            double mostEven = left.Max(edge => lighter[edge]);
            int Highest(double share) => left.FindLast(edge => lighter[edge] >= Math.Min(share * meanWeight, mostEven));

            (int even, int small) = (Highest(EvenShare), Highest(SmallShare));
            bool isClear = steps[small].Height > Math.Pow(ClearRatio, power) * steps[even].Height;
            int chosen = isClear || dimensions <= MostForShapes ? small : even;
            int tiny = Highest(TinyShare);
            if (lengthOf(steps[tiny]) > FarRatio * lengthOf(steps[chosen]))
                chosen = tiny;

            left.Remove(chosen);
            cut.Push(chosen);
            edges[steps[chosen].First].Remove(chosen);
            edges[steps[chosen].Second].Remove(chosen);
        }

        // A merge that was put off is lowered to the one that took its place.
        MergeStep[] reordered = Rows.Take(steps, [.. left, .. cut]);
        for (int i = reordered.Length - 2; i >= 0; i--)
            reordered[i] = reordered[i] with { Height = Math.Min(reordered[i].Height, reordered[i + 1].Height) };
        return reordered;
    }

    /// <summary>For each edge of a forest, the weight of the lighter part that its removal leaves.</summary>
    [MethodImpl(Compile.Hot)]
    private static double[] LighterSides(MergeStep[] steps, List<int>[] edges, double[] weights)
    {
        double[] lighter = new double[steps.Length];
        double[] below = [.. weights];
        bool[] isSeen = new bool[weights.Length];
        List<(int Subcluster, int Parent, int Edge)> order = [];
        for (int root = 0; root < weights.Length; root++)
        {
            if (isSeen[root])
                continue;

            order.Clear();
            order.Add((root, root, -1));
            for (int at = 0; at < order.Count; at++)
            {
                (int subcluster, _, int cameBy) = order[at];
                isSeen[subcluster] = true;
                foreach (int edge in edges[subcluster])
                {
                    if (edge != cameBy)
                        order.Add((steps[edge].First + steps[edge].Second - subcluster, subcluster, edge));
                }
            }

            for (int at = order.Count - 1; at > 0; at--)
                below[order[at].Parent] += below[order[at].Subcluster];
            foreach ((int subcluster, _, int edge) in order.Skip(1))
                lighter[edge] = Math.Min(below[subcluster], below[root] - below[subcluster]);
        }

        return lighter;
    }
}
