using VarClust.Groupings;

namespace VarClust.Variables.Automatic;

/// <summary>
/// Raises the modularity Σ (Aᵢⱼ − dᵢdⱼ/Σd) over the pairs of nodes within clusters (Newman and Girvan 2004).
/// </summary>
internal sealed class Modularity
{
    // A gain below this share of the total link is rounding.
    private const double RelativeTie = 1e-12;

    private readonly Matrix<double> _links;
    private readonly Matrix<double> _excess;
    private readonly int[] _sizes;
    private readonly double _leastGain;
    private readonly Work _work;

    /// <param name="links">A, with the loops on its diagonal.</param>
    /// <param name="sizes">The number of variables in each node.</param>
    /// <param name="work">Can stop it.</param>
    [MethodImpl(Compile.Hot)]
    public Modularity(Matrix<double> links, int[] sizes, Work work)
    {
        _links = links;
        _sizes = sizes;
        _work = work;

        double[] degrees = Array.ConvertAll(Vectors.Sequence(links.Rows), node => links[node].ToArray().Sum());
        double total = degrees.Sum();
        _leastGain = RelativeTie * total;
        _excess = links.Copy();
        for (int node = 0; node < links.Rows; node++)
        {
            Vectors.AddScaled(_excess[node], -degrees[node] / total, degrees);
            _excess[node, node] = 0;
        }
    }

    /// <summary>
    /// One round of merges: of the pairs that gain and are allowed, those with the largest gain for each pair of
    /// variables, on both sides.
    /// </summary>
    /// <param name="clusters">The clusters as they are.</param>
    /// <param name="leastLinkRatio">The least mean link between two clusters, as a share of that within them.</param>
    /// <param name="mayMerge">Any further condition.</param>
    public Grouping Merge(Grouping clusters, double leastLinkRatio, Func<int, int, bool> mayMerge)
    {
        _work.Check();
        Matrix<double> links = Square.SumBlocks(_links, clusters.ClusterOf, clusters.Count);
        Matrix<double> gains = Square.SumBlocks(_excess, clusters.ClusterOf, clusters.Count);
        double[] sizes = clusters.Masses(Array.ConvertAll(_sizes, size => (double)size));

        int[] partners = Vectors.Sequence(clusters.Count);
        for (int first = 0; first < clusters.Count; first++)
        {
            double best = 0;
            for (int second = 0; second < clusters.Count; second++)
            {
                // Both sides must read the same number, or rounding could leave no pair that chose each other.
                (int low, int high) = (Math.Min(first, second), Math.Max(first, second));
                double meanGain = gains[low, high] / (sizes[low] * sizes[high]);
                if (low == high || gains[low, high] <= _leastGain || meanGain <= best)
                    continue;

                double linkRatio = links[low, high] / Math.Sqrt(links[low, low] * links[high, high]);
                if (linkRatio >= leastLinkRatio && mayMerge(low, high))
                    (best, partners[first]) = (meanGain, second);
            }
        }

        int Merged(int cluster) =>
            partners[partners[cluster]] == cluster ? Math.Min(cluster, partners[cluster]) : cluster;
        return new(Array.ConvertAll(clusters.ClusterOf, Merged));
    }

    /// <summary>Moves single nodes, the one that gains most first, until none gains.</summary>
    [MethodImpl(Compile.Hot)]
    public Grouping Move(Grouping clusters)
    {
        int[] labels = [.. clusters.ClusterOf];
        var pulls = new Matrix<double>(clusters.Count, labels.Length);
        for (int node = 0; node < labels.Length; node++)
            Vectors.AddScaled(pulls[labels[node]], 1, _excess[node]);

        int[] favourites = Array.ConvertAll(Vectors.Sequence(labels.Length), node => Favourite(pulls, node));
        while (BestMover(pulls, labels, favourites) is int mover)
        {
            _work.Check();
            (int from, int to) = (labels[mover], favourites[mover]);
            labels[mover] = to;
            Vectors.AddScaled(pulls[from], -1, _excess[mover]);
            Vectors.AddScaled(pulls[to], 1, _excess[mover]);

            // Only these two clusters have changed their pull.
            for (int node = 0; node < labels.Length; node++)
            {
                int favourite = favourites[node];
                double rival = Math.Max(pulls[from, node], pulls[to, node]);
                if (favourite == from || favourite == to || rival >= pulls[favourite, node])
                    favourites[node] = Favourite(pulls, node);
            }
        }

        return new(labels);
    }

    [MethodImpl(Compile.Hot)]
    private static int Favourite(Matrix<double> pulls, int node)
    {
        int best = 0;
        for (int cluster = 1; cluster < pulls.Rows; cluster++)
        {
            if (pulls[cluster, node] > pulls[best, node])
                best = cluster;
        }

        return best;
    }

    [MethodImpl(Compile.Hot)]
    private int? BestMover(Matrix<double> pulls, int[] labels, int[] favourites)
    {
        int? mover = null;
        double best = _leastGain;
        for (int node = 0; node < labels.Length; node++)
        {
            double gain = pulls[favourites[node], node] - pulls[labels[node], node];
            if (gain > best)
                (best, mover) = (gain, node);
        }

        return mover;
    }
}
