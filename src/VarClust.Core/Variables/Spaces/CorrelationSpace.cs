namespace VarClust.Variables.Spaces;

/// <summary>
/// Variables held as their correlation matrix. A block's vector has one entry for each of its columns.
/// </summary>
internal sealed class CorrelationSpace(Coding layout, Matrix<double> correlations, bool isSemidefinite = true)
    : VariableSpace(layout)
{
    /// <summary>
    /// The check for semidefiniteness is cubic. Without it a search is only slower, since it then assumes nothing.
    /// </summary>
    public const int LargestChecked = 1500;

    // A thread reuses its gathered blocks up to this size; the allocation would cost as much as the eigenvalue.
    private const int LargestReused = 128;

    // Larger blocks share one slot, which a growing cluster keeps for several merges. Above this size none is kept.
    private const int LargestKept = 2048;

    // Lanczos pads every vector to a multiple of this.
    private const int SizeStep = 8;
    private const int LongestOnStack = 256;

    // How far rounding may carry an eigenvalue below 0.
    private const double EigenvalueRounding = 1e-9;

    [ThreadStatic]
    private static Matrix<double>?[]? t_gathered;

    private readonly ExclusiveFlags _flags = new(correlations);

    public Matrix<double> Correlations => correlations;

    public override bool IsSemidefinite => isSemidefinite;

    /// <summary>For correlations that may not have come from one table.</summary>
    public static CorrelationSpace OfUnchecked(Coding layout, Matrix<double> correlations, Work work)
    {
        if (correlations.Rows > LargestChecked)
            return new(layout, correlations, isSemidefinite: false);

        Cholesky.Of(correlations, EigenvalueRounding, 0, work, out int failedRow);
        return new(layout, correlations, isSemidefinite: failedRow < 0);
    }

    public override Block Create(ReadOnlySpan<int> variables, double tolerance)
    {
        int[] columns = Layout.ColumnsOf(variables);
        if (columns.Length != 1)
            return Solve(columns, [], tolerance);

        double[] unit = new double[Lanczos.Padded(1)];
        unit[0] = 1;
        return new(columns, new(1, unit));
    }

    [MethodImpl(Compile.Hot)]
    public override Block Join(Block first, Block second, double tolerance)
    {
        double direct = Couple(first, second).Direct;
        int[] columns = Concat(first.Columns, second.Columns);
        (double ofFirst, double ofSecond) = Blend(first.TopEigenvalue, second.TopEigenvalue, direct);

        double[] start = new double[Lanczos.Padded(columns.Length)];
        Vectors.AddScaled(start.AsSpan(0, first.Columns.Length), ofFirst, first.Vector);
        Vectors.AddScaled(start.AsSpan(first.Columns.Length, second.Columns.Length), ofSecond, second.Vector);

        // For two columns the blend is the eigenvector itself.
        return columns.Length == 2 ? new(columns, new(1 + Math.Abs(direct), start)) : Solve(columns, start, tolerance);
    }

    [MethodImpl(Compile.Hot)]
    public override Block Change(Block block, int[] added, int[] removed)
    {
        int[] columns = Concat(Without(block.Columns, removed), added);
        double[] start = new double[columns.Length];
        for (int i = 0, old = 0; i < columns.Length; i++)
        {
            while (old < block.Columns.Length && block.Columns[old] != columns[i])
                old++;
            start[i] =
                old < block.Columns.Length ? block.Vector[old] : Project(columns[i], block) / block.TopEigenvalue;
        }

        Vectors.Normalize(start);
        return Solve(columns, start, MoveTolerance);
    }

    [MethodImpl(Compile.Hot)]
    public override Coupling Couple(Block first, Block second)
    {
        int[] columns = second.Columns;
        double[] v = second.Vector;
        Span<double> reached =
            columns.Length <= LongestOnStack ? stackalloc double[columns.Length] : new double[columns.Length];
        double direct = 0;
        double fromSecond = 0;
        for (int i = 0; i < first.Columns.Length; i++)
        {
            ReadOnlySpan<double> row = correlations[first.Columns[i]];
            double u = first.Vector[i];
            double sum = 0;
            for (int j = 0; j < columns.Length; j++)
            {
                double entry = row[columns[j]];
                sum += entry * v[j];
                reached[j] += entry * u;
            }

            direct += u * sum;
            fromSecond += sum * sum;
        }

        return new(direct, Vectors.Dot(reached, reached), fromSecond);
    }

    public override double Ceiling(int[] first, int[] second) => _flags.Ceiling(first, second);

    public override Eigenpair Second(Block block, double tolerance) =>
        Lanczos.Leading(OperatorOf(block.Columns), [], tolerance, block.Vector);

    public override double[] Coefficients(Block block, Eigenpair pair) => pair.Vector[..block.Columns.Length];

    [MethodImpl(Compile.Hot)]
    public override void Covariances(Block block, int firstColumn, Span<double> destination)
    {
        destination.Clear();
        double factor = 1 / Math.Sqrt(block.TopEigenvalue);
        for (int i = 0; i < block.Columns.Length; i++)
            Vectors.AddScaled(destination, factor * block.Vector[i], correlations[block.Columns[i]][firstColumn..]);
    }

    [MethodImpl(Compile.Hot)]
    public override double Loading(Block block, int variable)
    {
        double sum = 0;
        for (int column = Layout.FirstColumn(variable); column < Layout.FirstColumn(variable + 1); column++)
        {
            double covariance = Project(column, block);
            sum += covariance * covariance;
        }

        return sum / block.TopEigenvalue;
    }

    // Whole rows of correlations are read in vectors, where one variable's would be gathered.
    public override LoadingReader LoadingsOn(Block[] blocks)
    {
        var covariances = new Matrix<double>(blocks.Length, Layout.Width, cleared: false);
        for (int i = 0; i < blocks.Length; i++)
            Covariances(blocks[i], 0, covariances[i]);

        return [MethodImpl(Compile.Hot)]
        (variable, loadings) =>
        {
            loadings.Clear();
            for (int column = Layout.FirstColumn(variable); column < Layout.FirstColumn(variable + 1); column++)
            {
                for (int i = 0; i < loadings.Length; i++)
                    loadings[i] += covariances[i, column] * covariances[i, column];
            }
        };
    }

    public override void Release() => correlations.Return();

    public override double Correlation(int first, int second) => correlations[first, second];

    [MethodImpl(Compile.Hot)]
    public override Matrix<float> SquaredCorrelations(Work work)
    {
        var squares = Matrix<float>.Borrow(correlations.Rows, correlations.Columns);
        for (int i = 0; i < squares.Rows; i++)
        {
            work.Check();
            ReadOnlySpan<double> source = correlations[i];
            Span<float> target = squares[i];
            for (int j = 0; j < source.Length; j++)
                target[j] = (float)(source[j] * source[j]);
        }

        return squares;
    }

    [MethodImpl(Compile.Hot)]
    protected override double SecondValueOf(Block block, Quantification quantification)
    {
        int count = quantification.Count;
        var matrix = new Matrix<double>(count, count);
        for (int i = 0; i < count; i++)
        {
            ReadOnlySpan<int> sources = quantification.SourcesOf(i);
            ReadOnlySpan<double> weights = quantification.WeightsOf(i);
            for (int j = 0; j <= i; j++)
            {
                ReadOnlySpan<int> otherSources = quantification.SourcesOf(j);
                ReadOnlySpan<double> otherWeights = quantification.WeightsOf(j);
                double covariance = 0;
                for (int k = 0; k < sources.Length; k++)
                    covariance += weights[k] * Project(sources[k], otherSources, otherWeights);
                matrix[i, j] = covariance;
                matrix[j, i] = covariance;
            }
        }

        double[] top = new double[Lanczos.Padded(count)];
        quantification.Coefficients.CopyTo(top, 0);
        return Lanczos.Leading(new DenseOperator(matrix, count), [], ValueTolerance, top).Value;
    }

    private Block Solve(int[] columns, ReadOnlySpan<double> start, double tolerance) =>
        new(columns, Lanczos.Leading(OperatorOf(columns), start, tolerance));

    private ISymmetricOperator OperatorOf(int[] columns) => _flags.OperatorOf(columns) ?? Gather(columns);

    [MethodImpl(Compile.Inline)]
    private double Project(int column, Block block) => Project(column, block.Columns, block.Vector);

    [MethodImpl(Compile.Inline)]
    private double Project(int column, ReadOnlySpan<int> columns, ReadOnlySpan<double> weights)
    {
        ReadOnlySpan<double> row = correlations[column];
        double sum = 0;
        for (int i = 0; i < columns.Length; i++)
            sum += row[columns[i]] * weights[i];
        return sum;
    }

    [MethodImpl(Compile.Hot)]
    private DenseOperator Gather(int[] columns)
    {
        int padded = Lanczos.Padded(columns.Length);
        Matrix<double> block = Scratch(padded);
        for (int i = 0; i < columns.Length; i++)
        {
            ReadOnlySpan<double> source = correlations[columns[i]];
            Span<double> target = block[i];
            for (int j = 0; j < columns.Length; j++)
                target[j] = source[columns[j]];
            for (int j = columns.Length; j < padded; j++)
                target[j] = 0;
        }

        return new(block, columns.Length);
    }

    [MethodImpl(Compile.Inline)]
    private static Matrix<double> Scratch(int size)
    {
        t_gathered ??= new Matrix<double>?[(LargestReused / SizeStep) + 1];
        bool isReused = size <= LargestReused;
        ref Matrix<double>? slot = ref t_gathered[isReused ? size / SizeStep : 0];
        if (slot?.Rows == size)
            return slot;

        Matrix<double> scratch = isReused ? Matrix<double>.Pinned(size, size) : new(size, size, cleared: false);
        if (size <= LargestKept)
            slot = scratch;
        return scratch;
    }
}
