namespace VarClust.Numerics;

internal static class Square
{
    /// <summary>A zeroed square matrix, if it fits in memory.</summary>
    public static Matrix<double> Allocate(int size, string what, string wayOut = "Use fewer items.")
    {
        MemoryBudget.Require((double)sizeof(double) * size * size, $"{what} for {size:N0} items", wayOut);
        return new(size, size);
    }

    /// <summary>These rows and the same columns.</summary>
    [MethodImpl(Compile.Hot)]
    public static Matrix<double> Block(Matrix<double> matrix, int[] chosen)
    {
        var block = new Matrix<double>(chosen.Length, chosen.Length);
        for (int i = 0; i < chosen.Length; i++)
        {
            ReadOnlySpan<double> source = matrix[chosen[i]];
            Span<double> target = block[i];
            for (int j = 0; j < chosen.Length; j++)
                target[j] = source[chosen[j]];
        }

        return block;
    }

    /// <summary>
    /// For each pair of sets, Σ wᵢwⱼAᵢⱼ over the i of one and the j of the other. Weights default to 1.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public static Matrix<double> SumBlocks(Matrix<double> matrix, int[] setOf, int setCount, double[]? weights = null)
    {
        var rowSums = new Matrix<double>(setCount, matrix.Columns);
        for (int row = 0; row < matrix.Rows; row++)
            Vectors.AddScaled(rowSums[setOf[row]], weights?[row] ?? 1, matrix[row]);

        var sums = new Matrix<double>(setCount, setCount);
        for (int set = 0; set < setCount; set++)
        {
            for (int column = 0; column < matrix.Columns; column++)
                sums[set, setOf[column]] += (weights?[column] ?? 1) * rowSums[set, column];
        }

        return sums;
    }
}
