using VarClust.Groupings;

namespace VarClust.Observations.Segments;

/// <summary>
/// Clusters of any shape, as the peaks of the nearest-neighbour density that stand significantly above their saddles
/// (Chazal et al. 2013). The peaks meet in the order of their mutual reachability (Campello et al. 2013).
/// </summary>
internal sealed class DensityPeaks
{
    /// <summary>Fewer rows than this are outliers, and no cluster.</summary>
    public const int FewestRows = 8;

    private const int None = -1;

    // Parts that these links do not connect are clusters.
    private const int Links = 16;

    // Thin gaps show at few neighbours, and shallow dips at many.
    private static readonly int[] NeighbourCounts = [4, 8, 16, 32, 64];

    private readonly Neighbour[][] _neighbours;
    private readonly double _dimension;

    /// <param name="points">More than <see cref="FewestRows"/> + 1 of them.</param>
    /// <param name="work">Gives the threads.</param>
    public DensityPeaks(Matrix<double> points, Work work)
    {
        _neighbours = NeighbourSearch.Among(points, Math.Min(NeighbourCounts[^1], points.Columns - 1), work);

        // The points may lie on a line or a sheet, and a thin band is a line only from afar.
        int far = Math.Clamp(points.Columns / Links, FewestRows, _neighbours[0].Length - 1);
        _dimension = Math.Min(points.Rows, Math.Min(DimensionWithin(FewestRows), DimensionWithin(far)));
    }

    public bool IsLine => Math.Round(_dimension) <= 1;

    /// <summary>The clusters at the number of neighbours that shows most.</summary>
    public Grouping Find(SegmentConstants constants, Work work)
    {
        bool hasCompleteGaps = At(NeighbourCounts[0], double.PositiveInfinity).Count > 1;
        double leastEvidence = constants.PeakEvidence * (hasCompleteGaps ? constants.Doubt : 1);

        int[] counts = Array.FindAll(NeighbourCounts, count => count * NeighbourCounts[0] <= _neighbours.Length);
        var found = new Grouping[counts.Length];
        work.For(counts.Length, i => found[i] = At(counts[i], leastEvidence));
        return found.MaxBy(clusters => clusters.Count) ?? new(new int[_neighbours.Length]);
    }

    /// <summary>The share of the links to a row's nearest neighbours that lead to another cluster.</summary>
    public double CrossingShare(int[] clusterOf) => NeighbourGraph.CrossingShare(_neighbours, clusterOf);

    private static double LogRadius(double square) => Math.Log(Math.Max(square, double.Epsilon)) / 2;

    // Levina and Bickel's (2004) estimate, from so many neighbours.
    private double DimensionWithin(int count) =>
        1
        / _neighbours.Average(near =>
            near.Take(count).Average(other => LogRadius(near[count].Square) - LogRadius(other.Square))
        );

    [MethodImpl(Compile.Hot)]
    private Grouping At(int neighbourCount, double leastEvidence)
    {
        double[] spreads = Array.ConvertAll(_neighbours, near => MeanSquare(near.AsSpan(0, neighbourCount)));
        int[] parents = Vectors.Sequence(spreads.Length);
        Hill[] hills = Array.ConvertAll(parents, row => new Hill([row], LogRadius(spreads[row])));
        int[] labels = [.. Enumerable.Repeat(None, spreads.Length)];
        int fewest = Math.Max(FewestRows, neighbourCount / 2);

        // The more hills there can be, the higher chance lifts one of them.
        leastEvidence *= Math.Max(1, Math.Sqrt(Math.Log((double)spreads.Length / neighbourCount)) / 2);

        // The log of the density ratio, over its standard error.
        bool StandsOut(Hill hill, double saddle)
        {
            int size = hill.Rows.Count;
            double contrast = _dimension * (LogRadius(saddle) - (hill.LogRadii / size));
            return hill.IsLabelled
                || (size >= fewest && contrast > leastEvidence * Math.Sqrt((1.0 / size) + (1.0 / neighbourCount)));
        }

        foreach (Edge link in LinksByReach(spreads))
        {
            int large = UnionFind.Root(parents, link.First);
            int small = UnionFind.Root(parents, link.Second);
            if (large == small)
                continue;
            if (hills[large].Rows.Count < hills[small].Rows.Count)
                (large, small) = (small, large);
            if (StandsOut(hills[small], link.Length) && StandsOut(hills[large], link.Length))
            {
                hills[small].Label(labels);
                hills[large].Label(labels);
            }

            parents[small] = large;
            hills[large].Absorb(hills[small]);
        }

        foreach (int root in Rows.Where(parents.Length, row => parents[row] == row && hills[row].Rows.Count >= fewest))
            hills[root].Label(labels);
        return new(WithSlopes(labels, spreads));
    }

    [MethodImpl(Compile.Hot)]
    private static double MeanSquare(ReadOnlySpan<Neighbour> neighbours)
    {
        double sum = 0;
        foreach (Neighbour neighbour in neighbours)
            sum += neighbour.Square;
        return sum / neighbours.Length;
    }

    // Links are listed by rank, so that of those which tie, the nearer neighbour's comes first.
    [MethodImpl(Compile.Hot)]
    private Edge[] LinksByReach(double[] spreads)
    {
        var links = new Edge[spreads.Length * Math.Min(Links, spreads.Length - 1)];
        double[] reaches = new double[links.Length];
        for (int i = 0; i < links.Length; i++)
        {
            (int rank, int row) = Math.DivRem(i, spreads.Length);
            Neighbour other = _neighbours[row][rank];
            reaches[i] = Math.Max(other.Square, Math.Max(spreads[row], spreads[other.Item]));
            links[i] = new(row, other.Item, reaches[i]);
        }

        return Rows.Take(links, SortedOrder.Of(reaches));
    }

    /// <summary>The rows below the saddles follow their nearest labelled neighbour, the densest first.</summary>
    private int[] WithSlopes(int[] labels, double[] spreads)
    {
        int[] waiting = Array.FindAll(SortedOrder.Of(spreads), row => labels[row] == None);
        for (
            int before = int.MaxValue;
            waiting.Length < before;
            waiting = Array.FindAll(waiting, row => labels[row] == None)
        )
        {
            before = waiting.Length;
            foreach (int row in waiting)
                labels[row] = _neighbours[row]
                    .Select(other => labels[other.Item])
                    .FirstOrDefault(label => label != None, None);
        }

        return Array.ConvertAll(labels, label => Math.Max(label, 0));
    }

    /// <summary>Rows that are connected above the current level of density.</summary>
    private sealed class Hill(List<int> rows, double logRadii)
    {
        public List<int> Rows => rows;

        public double LogRadii { get; private set; } = logRadii;

        /// <summary>Whether it is a cluster, or holds some.</summary>
        public bool IsLabelled { get; private set; }

        public void Label(int[] labels)
        {
            if (!IsLabelled)
                rows.ForEach(row => labels[row] = rows[0]);
            IsLabelled = true;
        }

        public void Absorb(Hill other)
        {
            rows.AddRange(other.Rows);
            LogRadii += other.LogRadii;
            IsLabelled |= other.IsLabelled;
        }
    }
}
