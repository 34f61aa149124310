using VarClust.Groupings;
using VarClust.Observations.Segments;

namespace VarClust.Observations.Divisive;

/// <summary>
/// Rules for the segments that the Automatic method finds: each question tells them apart best, by Gini's index.
/// </summary>
internal static class PrunedTree
{
    // Beyond one for each segment, a leaf must raise the adjusted Rand index with them by this, over their number.
    private const double LeastGain = 0.25;

    /// <param name="subject">The rows, none of which stands for several.</param>
    /// <param name="mostLeaves">Null for no limit but the method's own.</param>
    /// <param name="minimumSize">The fewest rows in a leaf.</param>
    /// <param name="work">Gives the threads.</param>
    public static (DivisiveStep[] Steps, int[] LeafOfRow) Grow(
        ObservationSubject subject,
        int? mostLeaves,
        int minimumSize,
        Work work
    )
    {
        Dataset data = subject.Data!;
        var options = new SegmentOptions(OwnUnits: subject.Coding.Scaling == Scaling.OwnUnits);
        Grouping segments = SeriesSegments.Find(data, options, work).Apply(data, work).Segments;
        if (segments.Count == 1)
            return ([], new int[data.RowCount]);

        // No leaf is rare, unless a segment is.
        double smallest = segments.Masses(null).Min();
        int fewest = (int)
            Math.Ceiling(Math.Min(smallest / 2, Math.Max(DensityPeaks.FewestRows, Scales.RareShare * data.RowCount)));
        int most =
            segments.Count > SegmentOptions.MostOverlapping ? 2 * segments.Count : SegmentOptions.MostOverlapping;
        var table = new SplitTable(subject, Math.Max(minimumSize, fewest), work, segments);
        (DivisiveStep[] steps, int[] leafOfRow) = new TreeGrower(table, work).Grow(Math.Min(most, mostLeaves ?? most));

        double Merit(int stepCount)
        {
            int[] leaves = LeavesAfter(steps, stepCount, leafOfRow);
            int labelCount = Math.Max(segments.Count, (2 * steps.Length) + 1);
            int further = Math.Max(0, stepCount + 1 - segments.Count);
            return PairAgreement.Of(leaves, segments.ClusterOf, labelCount).AdjustedRand
                - (LeastGain * further / segments.Count);
        }

        int kept = Vectors.Sequence(steps.Length + 1).MaxBy(Merit);
        return (steps[..kept], LeavesAfter(steps, kept, leafOfRow));
    }

    // Step s, counted from 0, makes the nodes 2s + 1 and 2s + 2.
    private static int[] LeavesAfter(DivisiveStep[] steps, int stepCount, int[] leafOfRow)
    {
        int[] leafOfNode = Vectors.Sequence((2 * steps.Length) + 1);
        for (int node = (2 * stepCount) + 1; node < leafOfNode.Length; node++)
            leafOfNode[node] = leafOfNode[steps[(node - 1) / 2].Node];
        return Rows.Take(leafOfNode, leafOfRow);
    }
}
