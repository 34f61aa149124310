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

    // Those found together on demand: enough to pay for packing the scores, and few enough to be soon done.
    private const int VariablesPerBatch = 2048;

    private readonly bool _isSigned;
    private readonly Block[] _blocks;
    private readonly int[] _clusterOf;

    // Present if the loadings come from a matrix product, with the variables that have not had theirs.
    private readonly (ScoreSpace Space, bool[] IsPending)? _product;

    /// <param name="space">The variables.</param>
    /// <param name="blocks">The clusters.</param>
    /// <param name="clusterOf">Each variable's cluster, or -1 for none.</param>
    /// <param name="work">Gives the threads.</param>
    /// <param name="isSigned">Whether a squared loading keeps the sign of its correlation.</param>
    /// <param name="defers">
    /// Whether the best other clusters may wait for <see cref="FindNext(int)"/>, where they are costly.
    /// </param>
    public Loadings(
        VariableSpace space,
        Block[] blocks,
        int[] clusterOf,
        Work work,
        bool isSigned = false,
        bool defers = false
    )
    {
        _isSigned = isSigned;
        int count = space.VariableCount;
        Own = new double[count];
        OwnCovariance = new double[count];
        Next = new double[count];
        NextCluster = new int[count];
        Array.Fill(NextCluster, -1);
        (_blocks, _clusterOf) = (blocks, clusterOf);
        if (space is not ScoreSpace table || table.Layout.Width != count || blocks.Length < ClustersWorthMatrixProduct)
        {
            work.ForRanges(count, VariablesPerRange, (start, end) =>
                Measure(space, blocks, clusterOf, start, end, work)
            );
            return;
        }

        _product = (table, [.. Enumerable.Repeat(true, count)]);
        foreach (int variable in Rows.Where(count, variable => clusterOf[variable] >= 0))
        {
            int own = clusterOf[variable];
            double covariance = Vectors.Dot(blocks[own].Vector, table.Columns.Padded(variable));
            Record(variable, own, isOwn: true, covariance * covariance, covariance);
        }

        if (!defers)
            FindNext(Vectors.Sequence(count), work);
    }

    public double[] Own { get; }

    /// <summary>
    /// Of the variable's first coded column; for a numeric variable, its correlation up to the score's sign.
    /// </summary>
    public double[] OwnCovariance { get; }

    public double[] Next { get; }

    /// <summary>-1 when there is no other cluster.</summary>
    public int[] NextCluster { get; }

    /// <summary>
    /// Fills in this variable's best other cluster, and those of the variables that are listed after it.
    /// </summary>
    public void FindNext(int variable)
    {
        if (_product is not (_, { } isPending) || !Volatile.Read(ref isPending[variable]))
            return;

        IEnumerable<int> following = Enumerable
            .Range(0, isPending.Length)
            .Where(other =>
                isPending[other] && (_clusterOf[other], other).CompareTo((_clusterOf[variable], variable)) >= 0
            )
            .OrderBy(other => _clusterOf[other]);
        FindNext(following.Take(VariablesPerBatch), new Work());
    }

    // Thousands of lone variables are as many clusters, and then all loadings together are one large matrix product.
    public void FindNext(IEnumerable<int> variables, Work work)
    {
        if (_product is not ({ } space, { } isPending))
            return;

        lock (isPending)
        {
            int[] pending = [.. variables.Where(variable => isPending[variable])];
            var scores = new Scores(_blocks, space.Columns.Columns);

            [MethodImpl(Compile.Hot)]
            void Record(int at, int firstCluster, ReadOnlySpan<double> covariances) =>
                RecordOthers(pending[at], firstCluster, covariances);

            CrossProducts.Visit(new ChosenColumns(space.Columns, pending), scores, work, Record);
            Array.ForEach(pending, variable => Volatile.Write(ref isPending[variable], false));
        }
    }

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

    [MethodImpl(Compile.Inline)]
    private void RecordOthers(int variable, int firstCluster, ReadOnlySpan<double> covariances)
    {
        double largest = Vectors.LargestSize(covariances);
        if (NextCluster[variable] >= 0 && largest * largest <= Next[variable])
            return;

        for (int i = 0; i < covariances.Length; i++)
        {
            if (firstCluster + i != _clusterOf[variable])
                Record(variable, firstCluster + i, isOwn: false, covariances[i] * covariances[i], covariances[i]);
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

    private sealed class Scores(Block[] blocks, int rowCount) : IColumnSource
    {
        public int RowCount => rowCount;

        public int ColumnCount => blocks.Length;

        public void Read(int column, int firstRow, Span<double> destination) =>
            blocks[column].Vector.AsSpan(firstRow, destination.Length).CopyTo(destination);
    }
}
