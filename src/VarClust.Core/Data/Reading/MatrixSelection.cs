namespace VarClust.Data.Reading;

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

        var names = new RawTable(matrix.Name, "row");
        foreach (string label in matrix.Labels)
            names.AddColumn(label);
        bool[] selected = new ColumnRoles(names, options).Selected;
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
