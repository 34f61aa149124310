namespace VarClust.Variables.Spaces;

/// <summary>
/// Σ z zᵀ over a set of coded columns: up to two n × n matrices already summed, plus and minus some loose columns.
/// </summary>
internal sealed class OuterSum(
    Matrix<double> columns,
    Matrix<double>? matrix,
    Matrix<double>? otherMatrix,
    int[] added,
    int[] removed
) : ISymmetricOperator
{
    private const int ColumnsWorthGram = 40;
    private const int LongestOnStack = 1024;

    public int Size => columns.Columns;

    public Matrix<double>? Matrix => matrix;

    public Matrix<double>? OtherMatrix => otherMatrix;

    public int[] Added => added;

    public int[] Removed => removed;

    public int LooseCount => added.Length + removed.Length;

    [MethodImpl(Compile.Hot)]
    public void Apply(ReadOnlySpan<double> x, Span<double> result)
    {
        if (matrix is not null)
            OuterProducts.AddDots(matrix, 0, x, result[..Size]);
        if (otherMatrix is not null)
            OuterProducts.AddDots(otherMatrix, 0, x, result[..Size]);
        OuterProducts.Apply(columns, added, 1, x, result);
        if (removed.Length > 0)
            OuterProducts.Apply(columns, removed, -1, x, result);
    }

    /// <summary>xᵀ (Σ z zᵀ) x.</summary>
    [MethodImpl(Compile.Hot)]
    public double Energy(ReadOnlySpan<double> x)
    {
        if (matrix is null)
            return OuterProducts.Apply(columns, added, 1, x, []);
        Span<double> image = x.Length <= LongestOnStack ? stackalloc double[x.Length] : new double[x.Length];
        Apply(x, image);
        return Vectors.Dot(x, image);
    }

    public OuterSum WithOneMatrix() => otherMatrix is null ? this : Fold();

    /// <summary>The same sum as one matrix.</summary>
    [MethodImpl(Compile.Hot)]
    public OuterSum Fold()
    {
        Matrix<double> sum = matrix?.Copy() ?? new(Size, Size);
        if (otherMatrix is not null)
        {
            for (int row = 0; row < Size; row++)
                Vectors.AddScaled(sum.Padded(row), 1, otherMatrix.Padded(row));
        }

        AddOuterProducts(sum, added, 1);
        AddOuterProducts(sum, removed, -1);
        return new(columns, sum, null, [], []);
    }

    [MethodImpl(Compile.Hot)]
    private void AddOuterProducts(Matrix<double> sum, int[] chosen, double sign)
    {
        if (chosen.Length == 0)
            return;
        if (chosen.Length >= ColumnsWorthGram)
        {
            Matrix<double> products = Gram.Of(new Transposed(columns, chosen), new Work(1));
            for (int row = 0; row < sum.Rows; row++)
                Vectors.AddScaled(sum[row], sign, products[row]);
            products.Return();
            return;
        }

        // Row r of Σ z zᵀ is its product with the r-th unit vector.
        double[] unit = new double[sum.Stride];
        for (int row = 0; row < sum.Rows; row++)
        {
            unit[row] = 1;
            OuterProducts.Apply(columns, chosen, sign, unit, sum.Padded(row));
            unit[row] = 0;
        }
    }

    private sealed class Transposed(Matrix<double> columns, int[] chosen) : IColumnSource
    {
        public int RowCount => chosen.Length;

        public int ColumnCount => columns.Columns;

        [MethodImpl(Compile.Hot)]
        public void Read(int column, int firstRow, Span<double> destination)
        {
            for (int i = 0; i < destination.Length; i++)
                destination[i] = columns[chosen[firstRow + i], column];
        }
    }
}
