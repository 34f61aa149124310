using VarClust.Variables.Spaces;

namespace VarClust.Variables;

/// <summary>Each variable's squared loading on its own cluster's score and on the best other one, in memory linear in variables.</summary>
internal sealed class Loadings
{
    private const int VariablesPerRange = 256;

    /// <param name="space">The variables.</param>
    /// <param name="blocks">The clusters.</param>
    /// <param name="clusterOf">Each variable's cluster, or -1 for none.</param>
    /// <param name="work">Gives the threads.</param>
    public Loadings(VariableSpace space, Block[] blocks, int[] clusterOf, Work work)
    {
        int count = space.VariableCount;
        (Own, OwnCovariance, Next, NextCluster) = (
            new double[count],
            new double[count],
            new double[count],
            new int[count]
        );
        Array.Fill(NextCluster, -1);
        work.ForRanges(count, VariablesPerRange, (start, end) => Measure(space, blocks, clusterOf, start, end, work));
    }

    public double[] Own { get; }

    /// <summary>Of the variable's first coded column; for a numeric variable, its correlation up to the score's sign.</summary>
    public double[] OwnCovariance { get; }

    public double[] Next { get; }

    /// <summary>-1 when there is no other cluster.</summary>
    public int[] NextCluster { get; }

    [MethodImpl(Compile.Hot)]
    private void Measure(VariableSpace space, Block[] blocks, int[] clusterOf, int start, int end, Work work)
    {
        Coding layout = space.Layout;
        int offset = layout.FirstColumn(start);
        double[] covariances = new double[layout.FirstColumn(end) - offset];
        for (int cluster = 0; cluster < blocks.Length; cluster++)
        {
            work.Check();
            space.Covariances(blocks[cluster], offset, covariances);
            for (int variable = start, column = 0; variable < end; variable++)
            {
                double first = covariances[column],
                    loading = 0;
                for (int next = layout.FirstColumn(variable + 1) - offset; column < next; column++)
                    loading += covariances[column] * covariances[column];
                if (cluster == clusterOf[variable])
                    (Own[variable], OwnCovariance[variable]) = (loading, first);
                else if (NextCluster[variable] < 0 || loading > Next[variable] + 1e-12)
                    (Next[variable], NextCluster[variable]) = (loading, cluster);
            }
        }
    }
}
