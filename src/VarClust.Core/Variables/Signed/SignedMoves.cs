using VarClust.Groupings;
using VarClust.Restarts;
using VarClust.Variables.Spaces;

namespace VarClust.Variables.Signed;

/// <summary>
/// Moves single variables for as long as that raises the total homogeneity. Homogeneity is convex in a cluster's sum,
/// so each variable then correlates most with its own score.
/// </summary>
internal static class SignedMoves
{
    private const int MostPasses = 10_000;

    // A smaller gain may be rounding.
    private const double LeastGain = 1e-10;

    [MethodImpl(Compile.Hot)]
    public static StartResult Converge(VariableSpace space, int[] start, Work work)
    {
        var grouping = new Grouping(start);
        int[] labels = [.. grouping.ClusterOf];
        MemberSum[] sums = Array.ConvertAll(Vectors.Sequence(grouping.Count), cluster => new MemberSum(
            space,
            grouping.Members(cluster)
        ));

        int passes = 0;
        bool moved = true;
        while (moved && passes < MostPasses)
        {
            passes++;
            moved = false;
            for (int variable = 0; variable < labels.Length; variable++)
            {
                work.Check();
                int best = BestCluster(sums, variable, labels[variable]);
                if (best == labels[variable])
                    continue;

                sums[labels[variable]].Remove(variable);
                sums[best].Add(variable);
                labels[variable] = best;
                moved = true;
            }
        }

        return new(labels, sums.Sum(sum => sum.Homogeneity), new(passes, !moved));
    }

    [MethodImpl(Compile.Hot)]
    private static int BestCluster(MemberSum[] sums, int variable, int own)
    {
        if (sums[own].Size == 1)
            return own;

        int best = own;
        double most = sums[own].LossOfRemoving(variable);
        for (int cluster = 0; cluster < sums.Length; cluster++)
        {
            if (cluster == own)
                continue;

            double gain = sums[cluster].GainOfAdding(variable);
            if (gain > most + LeastGain)
                (best, most) = (cluster, gain);
        }

        return best;
    }
}
