namespace VarClust.Variables.Spaces;

/// <summary>
/// Variables held as the coded table Z, for tables much wider than long. A block's vector is its score over the rows:
/// the top eigenvector of Σ z zᵀ, which has the same eigenvalues as the block's correlation matrix and adds up.
/// </summary>
internal sealed class ScoreSpace : VariableSpace
{
    private const int CellsPerRange = 20_000;
    private const int ColumnsPerReflectedRange = 1024;
    private const int LongestOnStack = 1024;

    // With more loose columns than this for each row, folding them into a matrix pays within one eigenproblem.
    private const int LoosePerRowWorthFolding = 4;

    private readonly int _rowCount;

    public ScoreSpace(Coding layout, IColumnSource source, Work work)
        : base(layout)
    {
        _rowCount = source.RowCount;
        Columns = Matrix<double>.Borrow(source.ColumnCount, _rowCount);
        work.ForRanges(Columns.Rows, 1 + (CellsPerRange / _rowCount), (start, end) =>
        {
            for (int column = start; column < end; column++)
            {
                Columns.Padded(column)[_rowCount..].Clear();
                source.Read(column, 0, Columns[column]);
            }
        });
    }

    /// <summary>One row for each coded column.</summary>
    public Matrix<double> Columns { get; }

    /// <summary>The first part of a <see cref="Coupling"/>, which here costs one product.</summary>
    [MethodImpl(Compile.Inline)]
    private static double Direct(Block first, Block second) =>
        Vectors.Dot(first.Vector, second.Vector) * Math.Sqrt(first.TopEigenvalue * second.TopEigenvalue);

    [MethodImpl(Compile.Hot)]
    public override Block Create(ReadOnlySpan<int> variables, double tolerance)
    {
        int[] columns = Layout.ColumnsOf(variables);
        var sum = new OuterSum(Columns, null, null, columns, []);
        if (columns.Length == 1)
            return new(columns, new(1, Columns.Padded(columns[0]).ToArray()), sum);
        if (variables.Length == 1)
            return new(columns, LeadingOfCategories(columns), sum);
        return Solve(columns, FoldIfLong(sum), [], tolerance);
    }

    [MethodImpl(Compile.Hot)]
    public override Block Join(Block first, Block second, double tolerance)
    {
        double direct = Direct(first, second);
        (double ofFirst, double ofSecond) = Blend(first.TopEigenvalue, second.TopEigenvalue, direct);
        Span<double> start =
            Columns.Stride <= LongestOnStack ? stackalloc double[Columns.Stride] : new double[Columns.Stride];
        Vectors.AddScaled(start, ofFirst * Math.Sqrt(first.TopEigenvalue), first.Vector);
        Vectors.AddScaled(start, ofSecond * Math.Sqrt(second.TopEigenvalue), second.Vector);
        Vectors.Normalize(start);

        OuterSum sum = Add(SumOf(first).WithOneMatrix(), SumOf(second).WithOneMatrix());
        int[] columns = Concat(first.Columns, second.Columns);
        return columns.Length == 2
            ? new(columns, new(1 + Math.Abs(direct), start.ToArray()), sum)
            : Solve(columns, sum, start, tolerance);
    }

    [MethodImpl(Compile.Hot)]
    public override Block Change(Block block, int[] added, int[] removed)
    {
        OuterSum old = SumOf(block);
        int[] columns = Concat(Without(block.Columns, removed), added);
        OuterSum sum = old.Matrix is null
            ? new(Columns, null, null, columns, [])
            : new(Columns, old.Matrix, old.OtherMatrix, Concat(old.Added, added), Concat(old.Removed, removed));
        return Solve(columns, FoldIfLong(sum), block.Vector, MoveTolerance);
    }

    // A loose column costs two rows of the n × n matrix in every product, and n rows once to fold in.
    public override Block Settle(Block block)
    {
        OuterSum sum = SumOf(block);
        int mostLoose = sum.Matrix is null ? _rowCount * 3 / 4 : _rowCount / 8;
        bool worthFolding = sum.OtherMatrix is not null || sum.LooseCount > mostLoose;
        return worthFolding ? new(block.Columns, block.Leading, sum.Fold()) : block;
    }

    [MethodImpl(Compile.Hot)]
    public override Coupling Couple(Block first, Block second)
    {
        double cosine = Vectors.Dot(first.Vector, second.Vector);
        return new(
            cosine * Math.Sqrt(first.TopEigenvalue * second.TopEigenvalue),
            first.TopEigenvalue * (second.Columns.Length == 1 ? cosine * cosine : SumOf(second).Energy(first.Vector)),
            second.TopEigenvalue * (first.Columns.Length == 1 ? cosine * cosine : SumOf(first).Energy(second.Vector))
        );
    }

    public override Eigenpair Second(Block block, double tolerance) =>
        Lanczos.Leading(SumOf(block), [], tolerance, block.Vector);

    public override double[] Coefficients(Block block, Eigenpair pair)
    {
        double[] coefficients = Array.ConvertAll(block.Columns, column => Vectors.Dot(Columns[column], pair.Vector));
        Vectors.Normalize(coefficients);
        return coefficients;
    }

    [MethodImpl(Compile.Hot)]
    public override void Covariances(Block block, int firstColumn, Span<double> destination)
    {
        destination.Clear();
        OuterProducts.AddDots(Columns, firstColumn, block.Vector, destination);
    }

    [MethodImpl(Compile.Hot)]
    public override double Loading(Block block, int variable)
    {
        double sum = 0;
        for (int column = Layout.FirstColumn(variable); column < Layout.FirstColumn(variable + 1); column++)
        {
            double covariance = Vectors.Dot(block.Vector, Columns.Padded(column));
            sum += covariance * covariance;
        }

        return sum;
    }

    public override LoadingReader LoadingsOn(Block[] blocks)
    {
        var scores = new Matrix<double>(blocks.Length, _rowCount);
        for (int i = 0; i < blocks.Length; i++)
            blocks[i].Vector.CopyTo(scores.Padded(i));

        return [MethodImpl(Compile.Hot)]
        (variable, loadings) =>
        {
            if (Layout.WidthOf(variable) > 1)
            {
                base.LoadingsOn(blocks)(variable, loadings);
                return;
            }

            loadings.Clear();
            OuterProducts.AddDots(scores, 0, Columns.Padded(Layout.FirstColumn(variable)), loadings);
            foreach (ref double loading in loadings)
                loading *= loading;
        };
    }

    public override void Release() => Columns.Return();

    public override double Correlation(int first, int second) =>
        Vectors.Dot(Columns.Padded(first), Columns.Padded(second));

    public override Matrix<float> SquaredCorrelations(Work work) => Gram.Squares(new StoredColumns(Columns), work);

    /// <summary>
    /// The table turned so that it has the same correlations and none of its rows: Householder's QR factor.
    /// </summary>
    public Matrix<double> WithoutRows(Work work)
    {
        Matrix<double> turned = Columns.Copy();
        for (int pivot = 0; pivot < Math.Min(_rowCount, turned.Rows); pivot++)
        {
            double[] mirror = turned[pivot][pivot..].ToArray();
            mirror[0] += Math.CopySign(Math.Sqrt(Vectors.Dot(mirror, mirror)), mirror[0]);
            Vectors.Normalize(mirror);
            work.ForRanges(turned.Rows, ColumnsPerReflectedRange, (start, end) =>
            {
                for (int column = start; column < end; column++)
                {
                    Span<double> tail = turned[column][pivot..];
                    Vectors.AddScaled(tail, -2 * Vectors.Dot(mirror, tail), mirror);
                }
            });
        }

        return turned;
    }

    [MethodImpl(Compile.Hot)]
    protected override double SecondValueOf(Block block, Quantification quantification)
    {
        var quantified = new Matrix<double>(quantification.Count, _rowCount);
        for (int column = 0; column < quantified.Rows; column++)
        {
            ReadOnlySpan<int> sources = quantification.SourcesOf(column);
            ReadOnlySpan<double> weights = quantification.WeightsOf(column);
            for (int i = 0; i < sources.Length; i++)
                Vectors.AddScaled(quantified[column], weights[i], Columns[sources[i]]);
        }

        var sum = new OuterSum(quantified, null, null, Vectors.Sequence(quantified.Rows), []);
        return Lanczos.Leading(FoldIfLong(sum), [], ValueTolerance, block.Vector).Value;
    }

    // A lone categorical variable has many equally good scores. Choosing among its own columns makes the choice
    // independent of the rows' order.
    private Eigenpair LeadingOfCategories(int[] columns)
    {
        var block = new Matrix<double>(columns.Length, columns.Length);
        for (int i = 0; i < columns.Length; i++)
        {
            for (int j = 0; j < columns.Length; j++)
                block[i, j] = Correlation(columns[i], columns[j]);
        }

        Eigenpair weights = Lanczos.Leading(new DenseOperator(block, columns.Length), [], VectorTolerance);
        double[] score = new double[Columns.Stride];
        for (int i = 0; i < columns.Length; i++)
            Vectors.AddScaled(score, weights.Vector[i] / Math.Sqrt(weights.Value), Columns.Padded(columns[i]));
        return new(weights.Value, score);
    }

    [MethodImpl(Compile.Inline)]
    private OuterSum FoldIfLong(OuterSum sum) =>
        sum.LooseCount > LoosePerRowWorthFolding * _rowCount ? sum.Fold() : sum;

    // Each may hold one matrix at most.
    [MethodImpl(Compile.Inline)]
    private OuterSum Add(OuterSum first, OuterSum second) =>
        new(
            Columns,
            first.Matrix ?? second.Matrix,
            first.Matrix is null ? null : second.Matrix,
            Concat(first.Added, second.Added),
            Concat(first.Removed, second.Removed)
        );

    private static OuterSum SumOf(Block block) => (OuterSum)block.Operator!;

    private static Block Solve(int[] columns, OuterSum sum, ReadOnlySpan<double> start, double tolerance) =>
        new(columns, Lanczos.Leading(sum, start, tolerance), sum);
}
