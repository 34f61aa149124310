namespace VarClust.Numerics;

internal static class Square
{
    /// <summary>A zeroed square matrix, if it fits in memory.</summary>
    public static Matrix<double> Allocate(int size, string what, string wayOut = "Use fewer items.")
    {
        MemoryBudget.Require((double)sizeof(double) * size * size, $"{what} for {size:N0} items", wayOut);
        return new(size, size);
    }
}
