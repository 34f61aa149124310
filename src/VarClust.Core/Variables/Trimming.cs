using VarClust.Groupings;
using VarClust.Options;
using VarClust.Restarts;
using VarClust.Variables.Spaces;

namespace VarClust.Variables;

/// <summary>
/// Sets aside the variables that correlate too little with every score, and learns the scores without them, until
/// nothing changes (the "K + 1" strategy of Vigneau and Chen 2016).
/// </summary>
internal sealed class Trimming(VariableSpace space, double minimumCorrelation, bool isSigned)
{
    private const int Alone = -1;
    private const int MostPasses = 1000;

    // Loadings this close are equal but for rounding.
    private const double Tie = 1e-10;

    public static readonly Option<double> MinimumCorrelation = new("MinimumCorrelation")
    {
        Allows = correlation => correlation is >= 0 and <= 1,
    };

    private double LeastLoading => minimumCorrelation * minimumCorrelation;

    /// <summary>
    /// Each variable that is set aside ends as a cluster of its own, and adds the minimum to the merit.
    /// </summary>
    public StartResult Apply(StartResult start, Work work)
    {
        int[] labels = new Grouping(start.Labels).ClusterOf;
        int count = labels.Max() + 1;
        int passes = 0;
        bool converged = false;
        double merit = 0;
        while (!converged && passes < MostPasses)
        {
            passes++;
            int[][] clusters = Array.ConvertAll(Vectors.Sequence(count), cluster =>
                Rows.Where(labels.Length, variable => labels[variable] == cluster)
            );
            var loadings = new Loadings(space, Array.ConvertAll(clusters, ScoreOf), labels, work, isSigned);
            merit = labels.Select((label, variable) => Merit(label, loadings, variable)).Sum();

            int[] next = [.. labels.Select((label, variable) => Place(label, loadings, variable))];
            foreach (int[] members in clusters)
                SpareStrongerHalf(members, labels, next, loadings);
            KeepEveryCluster(next, clusters, loadings);
            converged = next.SequenceEqual(labels);
            labels = next;
        }

        int[] withLoners = [.. labels.Select(label => label == Alone ? count++ : label)];
        return new(withLoners, merit, new(start.Report.Iterations + passes, start.Report.Converged && converged));
    }

    // Strays blur a score, so a member below the minimum may pass it once the weakest have left.
    private static void SpareStrongerHalf(int[] members, int[] labels, int[] next, Loadings loadings)
    {
        int[] leaving = [.. members.Where(member => next[member] == Alone).OrderBy(member => loadings.Own[member])];
        if (leaving.Length == 0)
            return;

        double median = Descriptive.LowMedian(leaving.Select(member => loadings.Own[member]));
        foreach (int member in leaving.Where(member => loadings.Own[member] > median + Tie))
            next[member] = labels[member];
    }

    // A cluster that would lose all its members keeps the strongest.
    private static void KeepEveryCluster(int[] labels, int[][] clusters, Loadings loadings)
    {
        int FirstEmpty() => Vectors.Sequence(clusters.Length).Except(labels).FirstOrDefault(Alone);

        while (FirstEmpty() is int empty and not Alone)
        {
            double most = clusters[empty].Max(member => loadings.Own[member]);
            labels[clusters[empty].First(member => loadings.Own[member] >= most - Tie)] = empty;
        }
    }

    private Block ScoreOf(int[] members) =>
        isSigned ? MemberSum.BlockOf(space, members) : space.Create(members, VariableSpace.VectorTolerance);

    private double Merit(int label, Loadings loadings, int variable)
    {
        if (label == Alone)
            return isSigned ? minimumCorrelation : LeastLoading;
        return isSigned ? loadings.OwnCovariance[variable] : loadings.Own[variable];
    }

    private int Place(int label, Loadings loadings, int variable)
    {
        double own = label == Alone ? double.NegativeInfinity : loadings.Own[variable];
        double next = loadings.NextCluster[variable] < 0 ? double.NegativeInfinity : loadings.Next[variable];
        if (Math.Max(own, next) < LeastLoading - Tie)
            return Alone;
        return next > own + Tie ? loadings.NextCluster[variable] : label;
    }
}
