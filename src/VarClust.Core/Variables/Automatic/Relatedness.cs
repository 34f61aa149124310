using VarClust.Groupings;

namespace VarClust.Variables.Automatic;

/// <summary>The correlations of clusters' scores, with Spearman's correction for their errors.</summary>
internal sealed class Relatedness
{
    private const double StandardErrors = 2;

    private readonly Matrix<double> _correlations;
    private readonly double[] _alphas;
    private readonly double _margin;
    private readonly double _leastCorrelation;

    public Relatedness(Nodes nodes, Grouping clusters, double rowCount, double leastCorrelation)
    {
        (_correlations, _alphas) = nodes.ScoresOf(clusters);
        _margin = StandardErrors / Math.Sqrt(Math.Max(1, rowCount - 3));
        _leastCorrelation = leastCorrelation;
    }

    /// <summary>Whether the lower end of Fisher's interval, corrected, is above the least correlation.</summary>
    public bool AreRelated(int first, int second) =>
        first != second
        && Corrected(Math.Tanh(Math.Atanh(Observed(first, second)) - _margin), first, second) > _leastCorrelation;

    public bool HasRelative(int cluster) =>
        Enumerable.Range(0, _alphas.Length).Any(other => AreRelated(cluster, other));

    /// <summary>The sets of clusters that chains of related ones connect.</summary>
    public Grouping ConnectedSets()
    {
        int[] parents = Vectors.Sequence(_alphas.Length);
        for (int first = 0; first < parents.Length; first++)
        {
            for (int second = 0; second < first; second++)
            {
                if (AreRelated(first, second))
                    parents[UnionFind.Root(parents, first)] = UnionFind.Root(parents, second);
            }
        }

        return new(Array.ConvertAll(Vectors.Sequence(parents.Length), cluster => UnionFind.Root(parents, cluster)));
    }

    /// <summary>The mean corrected correlation of two or more clusters.</summary>
    public double MeanAmong(ReadOnlySpan<int> clusters)
    {
        double sum = 0;
        for (int i = 1; i < clusters.Length; i++)
        {
            foreach (int earlier in clusters[..i])
                sum += Corrected(Observed(clusters[i], earlier), clusters[i], earlier);
        }

        return sum / (clusters.Length * (clusters.Length - 1) / 2.0);
    }

    private double Observed(int first, int second) => Math.Min(1, Math.Abs(_correlations[first, second]));

    private double Corrected(double correlation, int first, int second) =>
        correlation / Math.Sqrt(_alphas[first] * _alphas[second]);
}
