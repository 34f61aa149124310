using VarClust.Groupings;

namespace VarClust.Counts;

/// <summary>
/// What the pairs of items say about one partition. Several nested partitions are measured in a single pass over the
/// pairs: an item's sums for the finest clusters add up to those for the coarser ones.
/// </summary>
internal sealed class Silhouettes
{
    // Fixed, so that the sums do not depend on the number of threads.
    private const int Ranges = 16;

    private double _weightedSilhouette;
    private double _weight;

    private Silhouettes(int clusterCount)
    {
        Widest = new double[clusterCount];
        Nearest = new double[clusterCount];
        Array.Fill(Nearest, double.PositiveInfinity);
    }

    /// <summary>Each cluster's greatest inner dissimilarity; 0 for a single item.</summary>
    public double[] Widest { get; }

    /// <summary>Each cluster's least dissimilarity to an outsider; infinite when there is none.</summary>
    public double[] Nearest { get; }

    /// <summary>The mean silhouette (Rousseeuw 1987); null for one cluster.</summary>
    public double? Silhouette => Widest.Length > 1 ? _weightedSilhouette / _weight : null;

    /// <param name="dissimilarities">Between the items.</param>
    /// <param name="cuts">Nested partitions, finest first.</param>
    /// <param name="weights">The items' weights, if any.</param>
    /// <param name="work">Gives the threads.</param>
    /// <param name="areFrequencies">Whether an item has its own copies for neighbours.</param>
    public static Silhouettes[] Measure(
        Dissimilarities dissimilarities,
        Grouping[] cuts,
        double[]? weights,
        Work work,
        bool areFrequencies = false
    )
    {
        int count = dissimilarities.Count;
        int rangeLength = (count + Ranges - 1) / Ranges;
        weights ??= [.. Enumerable.Repeat(1.0, count)];
        int[][] parents = [.. cuts.Select((cut, level) => level == 0 ? [] : cuts[level - 1].ClustersIn(cut))];
        double[][] masses = [.. cuts.Select(cut => cut.Masses(weights))];

        var parts = new Silhouettes[(count + rangeLength - 1) / rangeLength][];
        work.Begin("Comparing all pairs", count);
        work.ForRanges(count, rangeLength, (start, end) =>
        {
            Silhouettes[] part = Array.ConvertAll(cuts, cut => new Silhouettes(cut.Count));
            parts[start / rangeLength] = part;
            double[] row = new double[count];
            Reach[] fine = new Reach[cuts[0].Count];
            Reach[] coarse = new Reach[cuts[0].Count];
            for (int item = start; item < end; item++)
            {
                dissimilarities.Row(item, row);
                Gather(row, item, cuts[0], weights, fine);
                for (int level = 0; level < cuts.Length; level++)
                {
                    if (level > 0)
                    {
                        Coarsen(fine, parents[level], coarse.AsSpan(0, cuts[level].Count));
                        (fine, coarse) = (coarse, fine);
                    }

                    part[level].AddItem(fine, cuts[level], item, masses[level], weights[item], areFrequencies);
                }

                work.Advance();
            }
        });

        foreach (Silhouettes[] part in parts.Skip(1))
        {
            for (int level = 0; level < cuts.Length; level++)
                parts[0][level].Add(part[level]);
        }

        return parts[0];
    }

    [MethodImpl(Compile.Hot)]
    private static void Gather(double[] row, int item, Grouping cut, double[] weights, Span<Reach> reaches)
    {
        row[item] = 0;
        for (int cluster = 0; cluster < cut.Count; cluster++)
        {
            double sum = 0;
            double least = double.PositiveInfinity;
            double greatest = 0;
            foreach (int other in cut.Members(cluster))
            {
                sum += weights[other] * row[other];
                least = double.MinNative(least, row[other]);
                greatest = double.MaxNative(greatest, row[other]);
            }

            reaches[cluster] = new(sum, least, greatest);
        }
    }

    [MethodImpl(Compile.Hot)]
    private static void Coarsen(ReadOnlySpan<Reach> fine, int[] parents, Span<Reach> coarse)
    {
        coarse.Fill(new(0, double.PositiveInfinity, 0));
        for (int cluster = 0; cluster < parents.Length; cluster++)
        {
            Reach part = fine[cluster];
            Reach whole = coarse[parents[cluster]];
            coarse[parents[cluster]] = new(
                whole.Sum + part.Sum,
                double.MinNative(whole.Least, part.Least),
                double.MaxNative(whole.Greatest, part.Greatest)
            );
        }
    }

    [MethodImpl(Compile.Hot)]
    private void AddItem(
        ReadOnlySpan<Reach> reaches,
        Grouping cut,
        int item,
        double[] masses,
        double weight,
        bool hasCopies
    )
    {
        int own = cut.ClusterOf[item];
        double outer = double.PositiveInfinity;
        Widest[own] = Math.Max(Widest[own], reaches[own].Greatest);
        for (int cluster = 0; cluster < cut.Count; cluster++)
        {
            if (cluster == own)
                continue;
            outer = double.MinNative(outer, reaches[cluster].Sum / masses[cluster]);
            Nearest[own] = double.MinNative(Nearest[own], reaches[cluster].Least);
        }

        // Rousseeuw's a(i) is inner, and b(i) is outer.
        double inner = reaches[own].Sum / (masses[own] - (hasCopies ? 1 : weight));
        double larger = Math.Max(inner, outer);
        _weight += weight;
        bool hasNeighbours = hasCopies ? masses[own] > 1 : cut.Members(own).Length > 1;
        if (hasNeighbours && larger is > 0 and < double.PositiveInfinity)
            _weightedSilhouette += weight * (outer - inner) / larger;
    }

    private void Add(Silhouettes other)
    {
        _weightedSilhouette += other._weightedSilhouette;
        _weight += other._weight;
        for (int cluster = 0; cluster < Widest.Length; cluster++)
        {
            Widest[cluster] = Math.Max(Widest[cluster], other.Widest[cluster]);
            Nearest[cluster] = Math.Min(Nearest[cluster], other.Nearest[cluster]);
        }
    }

    /// <summary>From one item to the members of one cluster.</summary>
    private readonly record struct Reach(double Sum, double Least, double Greatest);
}
