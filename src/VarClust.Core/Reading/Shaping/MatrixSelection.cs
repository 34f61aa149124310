using VarClust.Reading.Shaping.Sources;

namespace VarClust.Reading.Shaping;

internal static class MatrixSelection
{
    /// <summary>
    /// Applies -Property and -ExcludeProperty to a matrix's items.
    /// The other data parameters are about rows, which it has not.
    /// </summary>
    public static ProximityMatrix Apply(ProximityMatrix matrix, DataOptions options)
    {
        if ((options with { Property = null, ExcludeProperty = null }).FirstGiven is string given)
            throw ClusterException.NotApplicable(given, "a matrix");
        if (options.FirstGiven is null)
            return matrix;

        bool[] selected = new ColumnRoles(matrix.Name, matrix.Labels, options).Selected;
        int[] items = Rows.Where(matrix.Size, item => selected[item]);
        return items.Length >= 2
            ? matrix.Take(items)
            : throw ClusterException.BadData(
                "TooFewVariables",
                $"Fewer than two items of {matrix.Name} are chosen.",
                matrix.Name
            );
    }
}
