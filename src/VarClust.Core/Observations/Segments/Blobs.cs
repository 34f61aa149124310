using VarClust.Centroids;
using VarClust.Groupings;

namespace VarClust.Observations.Segments;

/// <summary>
/// Finds compact clusters, which need fewer rows to show than a peak of density does. The points are cut into round
/// subclusters, and neighbouring subclusters are joined unless a gap parts them (Vardakas, Kalogeratos and Likas 2024).
/// </summary>
internal static class Blobs
{
    /// <summary>Fewer rows than this are outliers, and no blob.</summary>
    public const int FewestRows = 5;

    private const int FewestInSubcluster = FewestRows - 1;

    public static Grouping Find(Matrix<double> points, double leastGap, Work work)
    {
        int[][] subclusters = points.Columns < 2 * FewestRows ? [] : Subclusters(points, work);
        double[][] centres = Array.ConvertAll(subclusters, subcluster => Points.Mean(points, subcluster));
        int[] parents = Vectors.Sequence(subclusters.Length);
        foreach ((int first, int second) in Neighbours(centres))
        {
            work.Check();
            if (Gap(points, subclusters[first], subclusters[second]) < leastGap)
                parents[UnionFind.Root(parents, first)] = UnionFind.Root(parents, second);
        }

        int[] blobOf = Array.ConvertAll(Vectors.Sequence(subclusters.Length), subcluster =>
            UnionFind.Root(parents, subcluster)
        );
        int SizeOf(int blob) =>
            subclusters.Where((_, subcluster) => blobOf[subcluster] == blob).Sum(subcluster => subcluster.Length);
        int[] kept = Rows.Where(subclusters.Length, subcluster => SizeOf(blobOf[subcluster]) >= FewestRows);
        if (kept.Length < 2)
            return new(new int[points.Columns]);

        var nearest = new NearestCentres(points);
        nearest.Find(Rows.Take(centres, kept), work);
        return new(Array.ConvertAll(nearest.First, subcluster => blobOf[kept[subcluster]]));
    }

    /// <summary>The gap between each two neighbouring clusters.</summary>
    public static (double Gap, int First, int Second)[] Gaps(Matrix<double> points, Grouping clusters)
    {
        int[][] members = clusters.AllMembers();
        double[][] centres = Array.ConvertAll(members, cluster => Points.Mean(points, cluster));
        return
        [
            .. Neighbours(centres)
                .Select(pair => (Gap(points, members[pair.First], members[pair.Second]), pair.First, pair.Second)),
        ];
    }

    public static double LeastGap(Matrix<double> points, Grouping clusters) => Gaps(points, clusters).Min().Gap;

    /// <summary>
    /// Whether two sets touch where the points are as dense as within them, as two arcs of a ring do. In many
    /// dimensions the nearest rows say too little of the density.
    /// </summary>
    public static bool AreContinuous(Matrix<double> points, int[] first, int[] second, Work work)
    {
        if (points.Rows > DistinctClusters.MostForShapes)
            return false;

        int[] both = [.. first, .. second];
        Neighbour[][] neighbours = NeighbourSearch.Among(
            Points.Take(points, both),
            Math.Min(DensityPeaks.FewestRows, both.Length - 1),
            work
        );
        double[] spreads = Array.ConvertAll(neighbours, near => near.Average(other => other.Square));
        double usual = Math.Max(
            Descriptive.Median(spreads[..first.Length]),
            Descriptive.Median(spreads[first.Length..])
        );
        bool Bridges(int item, Neighbour other) =>
            other.Item >= first.Length && Math.Max(other.Square, Math.Max(spreads[item], spreads[other.Item])) <= usual;
        return Vectors.Sequence(first.Length).Any(item => neighbours[item].Any(other => Bridges(item, other)));
    }

    /// <summary>
    /// How far apart two sets lie on the line through their centres. The halves of a uniform cloud are √3 (σ₁ + σ₂)
    /// apart, and those of any cloud with one peak less. The gap is the log of the excess, over √(1/m + 1/n).
    /// </summary>
    public static double Gap(Matrix<double> points, int[] first, int[] second)
    {
        double[] line = Points.Mean(points, second);
        Vectors.AddScaled(line, -1, Points.Mean(points, first));
        double distance = Vectors.Normalize(line);
        double DeviationOf(int[] set) =>
            Descriptive.Deviation(Points.Along(Points.Take(points, set), line))
            * Math.Sqrt(set.Length / Math.Max(1.0, set.Length - 1));
        (double s, double t) = (DeviationOf(first), DeviationOf(second));

        // A thin tail also lies far from the body, but two normals then fit worse than one (Kittler and Illingworth
        // 1986).
        double p = (double)first.Length / (first.Length + second.Length);
        double q = 1 - p;
        double whole = Math.Sqrt((p * s * s) + (q * t * t) + (p * q * distance * distance));
        if (Math.Log(whole) <= (p * Math.Log(s / p)) + (q * Math.Log(t / q)))
            return double.NegativeInfinity;
        return Math.Log(distance / (Math.Sqrt(3) * (s + t))) / Math.Sqrt((1.0 / first.Length) + (1.0 / second.Length));
    }

    /// <summary>The edges of Gabriel's graph: pairs to whose midpoint no other centre is nearer.</summary>
    private static IEnumerable<(int First, int Second)> Neighbours(double[][] centres)
    {
        double[][] squares = Array.ConvertAll(centres, from =>
            Array.ConvertAll(centres, to => Points.SquaredDistance(from, to))
        );
        for (int first = 0; first < centres.Length; first++)
        {
            for (int second = 0; second < first; second++)
            {
                double between = squares[first][second];
                if (squares[first].Zip(squares[second]).All(other => other.First + other.Second >= between))
                    yield return (first, second);
            }
        }
    }

    /// <summary>The likeliest cut of Ward's tree, improved by k-means. Outliers are in no subcluster.</summary>
    private static int[][] Subclusters(Matrix<double> points, Work work)
    {
        Dendrogram tree = WardTree.Of(points, work);
        int[][] cut =
        [
            .. LikeliestCut(tree, points.Rows)
                .Where(node => node >= tree.LeafCount)
                .Select(node => tree.LeavesOf(node).ToArray()),
        ];
        if (cut.Length < 2)
            return [];

        int[] rows = [.. cut.SelectMany(subcluster => subcluster)];
        int[] labels = [.. cut.SelectMany((subcluster, label) => subcluster.Select(_ => label))];
        var improved = new Grouping(KMeansSearch.From(Points.Take(points, rows), labels, work));
        return
        [
            .. improved
                .AllMembers()
                .Where(subcluster => subcluster.Length >= FewestInSubcluster)
                .Select(subcluster => Rows.Take(rows, subcluster)),
        ];
    }

    /// <summary>The nodes with the best BIC as round normal clusters, by the classification likelihood.</summary>
    private static List<int> LikeliestCut(Dendrogram tree, int dimensions)
    {
        int n = tree.LeafCount;
        double[] squares = new double[tree.Root + 1];
        for (int node = n; node <= tree.Root; node++)
        {
            MergeStep step = tree.StepOf(node);
            squares[node] = squares[step.First] + squares[step.Second] + step.Criterion;
        }

        double penalty = (dimensions + 2) / 2.0 * Math.Log(n);
        double Cost(int size, double variance) =>
            size * ((dimensions / 2.0 * Math.Log(variance)) - Math.Log((double)size / n));

        // An outlier is drawn from twice the spread of all points.
        double[] costs = new double[tree.Root + 1];
        costs.AsSpan(0, n).Fill(Cost(1, 4 * squares[^1] / n / dimensions) + (penalty / 2));
        bool[] isSplit = new bool[costs.Length];
        for (int node = n; node <= tree.Root; node++)
        {
            int size = tree.SizeOf(node);
            double apart = costs[tree.StepOf(node).First] + costs[tree.StepOf(node).Second];
            double together = Cost(size, squares[node] / (size - 1) / dimensions) + penalty;
            isSplit[node] = size < FewestInSubcluster || apart < together;
            costs[node] = isSplit[node] ? apart : together;
        }

        List<int> cut = [];
        Stack<int> open = new([tree.Root]);
        while (open.TryPop(out int node))
        {
            if (!isSplit[node])
            {
                cut.Add(node);
                continue;
            }

            open.Push(tree.StepOf(node).First);
            open.Push(tree.StepOf(node).Second);
        }

        return cut;
    }
}
