using VarClust.Variables.Spaces;

namespace VarClust.Variables;

/// <summary>
/// Each variable's squared loading on its own cluster's score and on the best other one, in memory linear in variables.
/// </summary>
internal sealed class Loadings
{
    private const int VariablesPerRange = 256;
    private const int ClustersWorthMatrixProduct = 200;

    // Loadings this close are equal but for rounding, and the first cluster wins.
    private const double Tie = 1e-12;

    private readonly bool _isSigned;

    /// <param name="space">The variables.</param>
    /// <param name="blocks">The clusters.</param>
    /// <param name="clusterOf">Each variable's cluster, or -1 for none.</param>
    /// <param name="work">Gives the threads.</param>
    /// <param name="isSigned">Whether a squared loading keeps the sign of its correlation.</param>
    public Loadings(VariableSpace space, Block[] blocks, int[] clusterOf, Work work, bool isSigned = false)
    {
        _isSigned = isSigned;
        int count = space.VariableCount;
        Own = new double[count];
        OwnCovariance = new double[count];
        Next = new double[count];
        NextCluster = new int[count];
        Array.Fill(NextCluster, -1);
        if (space is ScoreSpace table && table.Layout.Width == count && blocks.Length >= ClustersWorthMatrixProduct)
            MeasureNumbers(table, blocks, clusterOf, work);
        else
            work.ForRanges(count, VariablesPerRange, (start, end) =>
                Measure(space, blocks, clusterOf, start, end, work)
            );
    }

    public double[] Own { get; }

    /// <summary>
    /// Of the variable's first coded column; for a numeric variable, its correlation up to the score's sign.
    /// </summary>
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
            for (int variable = start; variable < end; variable++)
            {
                int firstColumn = layout.FirstColumn(variable) - offset;
                int endColumn = layout.FirstColumn(variable + 1) - offset;
                double loading = 0;
                for (int column = firstColumn; column < endColumn; column++)
                    loading += covariances[column] * covariances[column];

                Record(variable, cluster, cluster == clusterOf[variable], loading, covariances[firstColumn]);
            }
        }
    }

    // Thousands of lone variables are as many clusters, and then all loadings together are one large matrix product.
    private void MeasureNumbers(ScoreSpace space, Block[] blocks, int[] clusterOf, Work work)
    {
        var scores = new Matrix<double>(blocks.Length, space.Columns.Columns);
        for (int cluster = 0; cluster < blocks.Length; cluster++)
            blocks[cluster].Vector.CopyTo(scores.Padded(cluster));

        CrossProducts.Visit(new StoredColumns(space.Columns), new StoredColumns(scores), work, RecordAll);

        [MethodImpl(Compile.Hot)]
        void RecordAll(int variable, int firstCluster, ReadOnlySpan<double> covariances)
        {
            for (int i = 0; i < covariances.Length; i++)
            {
                int cluster = firstCluster + i;
                Record(
                    variable,
                    cluster,
                    cluster == clusterOf[variable],
                    covariances[i] * covariances[i],
                    covariances[i]
                );
            }
        }
    }

    [MethodImpl(Compile.Inline)]
    private void Record(int variable, int cluster, bool isOwn, double loading, double covariance)
    {
        if (_isSigned && covariance < 0)
            loading = -loading;

        if (isOwn)
        {
            Own[variable] = loading;
            OwnCovariance[variable] = covariance;
        }
        else if (NextCluster[variable] < 0 || loading > Next[variable] + Tie)
        {
            Next[variable] = loading;
            NextCluster[variable] = cluster;
        }
    }
}
