namespace VarClust.Numerics;

/// <summary>The top left corner of a symmetric matrix whose rows are padded with zeros from there.</summary>
internal sealed class DenseOperator(Matrix<double> matrix, int size) : ISymmetricOperator
{
    public int Size => size;

    [MethodImpl(Compile.Hot)]
    public void Apply(ReadOnlySpan<double> x, Span<double> result) =>
        OuterProducts.AddDots(matrix, 0, x, result[..size]);
}
