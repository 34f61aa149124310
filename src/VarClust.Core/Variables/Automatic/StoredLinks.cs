namespace VarClust.Variables.Automatic;

/// <summary>Links held as a matrix.</summary>
internal sealed class StoredLinks : Links
{
    private readonly Matrix<double> _correlations;

    /// <summary>Takes the matrix over, and resets each variable's own block in it.</summary>
    public StoredLinks(Coding layout, Matrix<double> correlations, double[] reliabilities)
        : base(layout, reliabilities)
    {
        _correlations = correlations;
        for (int column = 0; column < layout.Width; column++)
        {
            int variable = layout.VariableOf[column];
            correlations[column].Slice(layout.FirstColumn(variable), layout.WidthOf(variable)).Clear();
            correlations[column, column] = 1;
        }
    }

    /// <summary>Hands the matrix on for reuse, after which these links must not be used.</summary>
    public void Release() => _correlations.Return();

    public override ISymmetricOperator Block(int[] columns) => new DenseOperator(Gather(columns), columns.Length);

    public override CovarianceReader CovariancesWith(IReadOnlyList<Group> groups, Work work)
    {
        var reached = new Matrix<double>(groups.Count, Layout.Width);
        work.For(groups.Count, index =>
        {
            Group group = groups[index];
            double scale = 1 / Math.Sqrt(group.TopEigenvalue);
            for (int i = 0; i < group.Columns.Length; i++)
                Vectors.AddScaled(reached[index], scale * group.Weights[i], _correlations[group.Columns[i]]);
        });
        return (column, covariances) =>
        {
            for (int index = 0; index < covariances.Length; index++)
                covariances[index] = reached[index, column];
        };
    }

    public override StoredLinks Among(int[] variables, Work work) =>
        Stored(variables, Gather(Layout.ColumnsOf(variables)));

    /// <summary>
    /// For each other variable, the sum of the squared correlations between its columns and this one's.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public void SumSquares(int variable, Span<double> destination)
    {
        destination.Clear();
        int[] variableOf = Layout.VariableOf;
        for (int column = Layout.FirstColumn(variable); column < Layout.FirstColumn(variable + 1); column++)
        {
            ReadOnlySpan<double> row = _correlations[column];
            for (int other = 0; other < row.Length; other++)
                destination[variableOf[other]] += row[other] * row[other];
        }
    }

    /// <summary>The correlations of the variables, each as the sum of its coded columns with these weights.</summary>
    public Matrix<double> Quantified(double[] weights) =>
        Square.SumBlocks(_correlations, Layout.VariableOf, VariableCount, weights);

    protected override double[] Strongest(int[] columns, int[] owners, Work work)
    {
        double[] strongest = new double[columns.Length];
        work.For(columns.Length, [MethodImpl(Compile.Hot)] (left) =>
        {
            ReadOnlySpan<double> row = _correlations[columns[left]];
            for (int right = 0; right < columns.Length; right++)
            {
                if (Math.Abs(row[columns[right]]) > strongest[left] && owners[right] != owners[left])
                    strongest[left] = Math.Abs(row[columns[right]]);
            }
        });
        return strongest;
    }

    private Matrix<double> Gather(int[] columns) => Square.Block(_correlations, columns);
}
