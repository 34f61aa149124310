using VarClust.Groupings;
using VarClust.Observations.Subclusters;

namespace VarClust.Observations.Chameleon;

/// <summary>Cuts the graph of mutual neighbours into small connected subclusters, and merges those.</summary>
internal static class ChameleonTree
{
    // These constants and the powers in Similarity were tuned on Karypis' t4, t7 and t8.
    private const int NeighbourCount = 10;
    private const int LeastSubclusterCount = 300;
    private const int FullToTinySubcluster = 5;
    private const double SpeckShare = 0.012;

    // Added to each edge's length, as a share of its ends' reach, so that near twins do not outweigh the rest.
    private const double Softening = 0.25;
    private const double LeastReach = 1e-100;

    public static SubclusterTree Grow(double[][] rows, double[] weights, Work work)
    {
        var sample = GraphSample.Of(rows, weights, SpeckShare * weights.Sum());
        if (sample.Points.Length == 1)
            return new([.. rows.Select((_, row) => Math.Min(row, 1))], [new(0, 1, 0, 0)]);

        double speck = SpeckShare * sample.Weights.Sum();
        ClusterGraph graph = MutualNeighbours(sample, work);
        int[][] subclusters = CutIntoSubclusters(graph, speck, work);
        int[] subclusterOfPoint = new int[sample.Points.Length];
        for (int subcluster = 0; subcluster < subclusters.Length; subcluster++)
            Array.ForEach(subclusters[subcluster], point => subclusterOfPoint[point] = subcluster);

        List<Join> joins = graph.Merge(Similarity, work);
        joins.AddRange(Islands.Bridge(graph, subclusters, sample.Points, work));

        int[] kept = [.. subclusters.SelectMany(subcluster => subcluster)];
        int[] nearest = NearestOf(rows, Array.ConvertAll(kept, point => sample.Points[point]), work);
        int[] subclusterOfRow = Array.ConvertAll(nearest, point => subclusterOfPoint[kept[point]]);
        double[] masses = Grouping.AsNumbered(subclusterOfRow).Masses(weights);
        double[][] centres = Array.ConvertAll(subclusters, members => Points.Mean(Rows.Take(sample.Points, members)));
        double LengthOf(MergeStep step) => Math.Sqrt(Points.SquaredDistance(centres[step.First], centres[step.Second]));
        MergeStep[] steps = Steps(joins, subclusterOfPoint, speck);
        return new(subclusterOfRow, SpeckFilter.Reorder(steps, masses, rows[0].Length, power: 2, LengthOf, work));
    }

    private static ClusterGraph MutualNeighbours(GraphSample sample, Work work)
    {
        int count = sample.Points.Length;
        int neighbourCount = Math.Min(NeighbourCount, (int)Math.Sqrt(count));
        var index = new NeighbourSearch(Points.From(sample.Points), work);
        var nearest = new Neighbour[count][];
        work.Begin("Finding neighbours", count);
        work.For(count, point =>
        {
            // Each point finds itself too.
            nearest[point] = index.Nearest(sample.Points[point], neighbourCount + 1);
            work.Advance();
        });

        var graph = new ClusterGraph(sample.Weights);
        for (int point = 0; point < count; point++)
        {
            foreach ((int other, double square) in nearest[point])
            {
                bool isMutual = square <= nearest[other][^1].Square;
                if (other == point || !isMutual || graph.Clusters[point].Links.ContainsKey(other))
                    continue;

                double reach = Math.Sqrt(Math.Max(nearest[point][^1].Square, nearest[other][^1].Square));
                graph.Connect(point, other, 1 / (Math.Sqrt(square) + (Softening * Math.Max(reach, LeastReach))));
            }
        }

        return graph;
    }

    // Average linkage up to a size. Tiny subclusters, which are sparse points, leave the graph so that they bridge
    // nothing.
    private static int[][] CutIntoSubclusters(ClusterGraph graph, double speck, Work work)
    {
        GraphCluster[] clusters = graph.Clusters;
        int fullSize = Math.Max(1, clusters.Length / LeastSubclusterCount);
        graph.Merge(
            (first, second, between) =>
                first.Points.Count + second.Points.Count > fullSize
                    ? 0
                    : between.Closeness / first.Points.Count / second.Points.Count,
            work
        );

        int secondLargest = clusters.Select(cluster => cluster.Points.Count).OrderDescending().ElementAt(1);
        int leastSize = Math.Min(fullSize / FullToTinySubcluster, secondLargest);
        for (int cluster = 0; cluster < clusters.Length; cluster++)
        {
            if (clusters[cluster].Points.Count < leastSize && clusters[cluster].Weight < speck)
                graph.Remove(cluster);
        }

        return [.. clusters.Where(cluster => cluster.Points.Count > 0).Select(cluster => cluster.Points.ToArray())];
    }

    // The border of a compact cluster grows as the root of its size.
    private static double Similarity(GraphCluster first, GraphCluster second, Edges between)
    {
        double interconnectivity = between.Count / Math.Sqrt(Math.Min(first.Ends.Count, second.Ends.Count));
        double closeness = between.MeanCloseness / first.Ends.With(second.Ends).MeanCloseness;
        return interconnectivity * closeness * closeness;
    }

    private static int[] NearestOf(double[][] rows, double[][] known, Work work)
    {
        var index = new NeighbourSearch(Points.From(known), work);
        int[] nearest = new int[rows.Length];
        work.Begin("Assigning rows", rows.Length);
        work.For(rows.Length, row =>
        {
            nearest[row] = index.Nearest(rows[row], 1)[0].Item;
            work.Advance();
        });
        return nearest;
    }

    // The joins span the subclusters, so any order of them is a tree. Specks go first, and so use up no cluster of a
    // cut.
    private static MergeStep[] Steps(List<Join> joins, int[] subclusterOfPoint, double speck)
    {
        const double UnlinkedRise = 2;
        var steps = new List<MergeStep>();
        double height = 0;
        double unlinked = UnlinkedRise * joins.Select(HeightOf).Append(1).Max();
        foreach (Join join in joins.OrderBy(join => join.Lighter >= speck))
        {
            if (join.Lighter >= speck)
                height = join.Score > 0 ? Math.Max(height, HeightOf(join)) : unlinked;
            steps.Add(new(subclusterOfPoint[join.From], subclusterOfPoint[join.To], height, height));
        }

        return [.. steps];

        double HeightOf(Join join) => join.Score > 0 && join.Lighter >= speck ? 1 / join.Score : 0;
    }
}
