namespace VarClust.Variables.Automatic;

/// <summary>Links computed from the standardised table Z, for a table too wide to hold ZᵀZ.</summary>
internal sealed class ComputedLinks : Links
{
    // One row for each coded column.
    private readonly Matrix<double> _columns;

    // Each coded column's products with the columns of its own variable.
    private readonly double[][] _ownProducts;

    public ComputedLinks(Coding layout, Matrix<double> columns, double[] reliabilities, Work work)
        : base(layout, reliabilities)
    {
        _columns = columns;
        _ownProducts = new double[layout.Width][];
        work.For(layout.Width, column =>
        {
            int variable = layout.VariableOf[column];
            _ownProducts[column] = new double[layout.WidthOf(variable)];
            OuterProducts.AddDots(columns, layout.FirstColumn(variable), columns.Padded(column), _ownProducts[column]);
        });
    }

    public override ISymmetricOperator Block(int[] columns) => new BlockOperator(this, columns);

    public override CovarianceReader CovariancesWith(IReadOnlyList<Group> groups, Work work)
    {
        var scores = new Matrix<double>(groups.Count, _columns.Columns);
        work.For(groups.Count, index =>
        {
            Group group = groups[index];
            AddScore(scores.Padded(index), group.Columns, group.Weights);
            Vectors.Scale(scores[index], 1 / Math.Sqrt(group.TopEigenvalue));
        });
        return (column, covariances) =>
        {
            covariances.Clear();
            OuterProducts.AddDots(scores, 0, _columns.Padded(column), covariances);
        };
    }

    public override StoredLinks Among(int[] variables, Work work) =>
        Stored(variables, Gram.Of(new ChosenColumns(_columns, Layout.ColumnsOf(variables)), work.Nested(work.Threads)));

    protected override double[] Strongest(int[] columns, int[] owners, Work work) =>
        CrossProducts.Strongest(new ChosenColumns(_columns, columns), owners, work);

    private void AddScore(Span<double> score, int[] columns, ReadOnlySpan<double> weights)
    {
        for (int i = 0; i < columns.Length; i++)
            Vectors.AddScaled(score, weights[i], _columns.Padded(columns[i]));
    }

    private sealed class BlockOperator(ComputedLinks links, int[] columns) : ISymmetricOperator
    {
        public int Size => columns.Length;

        // Zᵀ(Zx), with each variable's own block exchanged for the identity.
        [MethodImpl(Compile.Hot)]
        public void Apply(ReadOnlySpan<double> x, Span<double> result)
        {
            double[] score = new double[links._columns.Stride];
            links.AddScore(score, columns, x);
            for (int i = 0; i < columns.Length; i++)
            {
                int column = columns[i];
                int firstOfVariable = i - (column - links.Layout.FirstColumn(links.Layout.VariableOf[column]));
                double own = Vectors.Dot(links._ownProducts[column], x[firstOfVariable..]);
                result[i] += Vectors.Dot(score, links._columns.Padded(column)) - own + x[i];
            }
        }
    }
}
