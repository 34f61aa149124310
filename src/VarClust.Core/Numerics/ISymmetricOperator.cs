namespace VarClust.Numerics;

/// <summary>A symmetric matrix A that is known only by its product with a vector.</summary>
internal interface ISymmetricOperator
{
    int Size { get; }

    /// <summary>
    /// result += A x. Both vectors are padded with zeros as the rows of a <see cref="Matrix{T}"/> are.
    /// </summary>
    void Apply(ReadOnlySpan<double> x, Span<double> result);
}
