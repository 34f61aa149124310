using VarClust.Results;

namespace VarClust.Validation.Indices;

/// <summary>One index at each number of clusters.</summary>
internal sealed record IndexSeries(string Name, (int Count, double? Value)[] Points);

internal static class PartitionIndices
{
    /// <summary>
    /// The indices that matter for the result's method. Rows are judged alike, whichever method grouped them.
    /// </summary>
    public static IndexSet Preferred(ClusterResult result) =>
        result.Kind == ClusterKind.Observation ? IndexSet.Inertia : result.Recipe.Method.Indices;

    /// <summary>All indices at these counts of a tree, or of a partition at its own.</summary>
    public static object[] Measure(ClusterResult result, int[]? counts, Work work)
    {
        var series = new CutSeries(result, counts, work);
        return result.Kind == ClusterKind.Variable
            ? VariableIndices.Of(series, work)
            : ObservationIndices.Of(series, work);
    }

    /// <summary>The preferred indices, each as a series over the counts.</summary>
    public static IndexSeries[] Series(ClusterResult result, int[]? counts, Work work)
    {
        object[] rows = Measure(result, counts, work);
        (int, double?) Point(object row, string index) =>
            ((int)Read(row, nameof(VariableIndex.ClusterCount))!, (double?)Read(row, index));
        return Array.ConvertAll(Preferred(result).Names, index => new IndexSeries(
            index,
            Array.ConvertAll(rows, row => Point(row, index))
        ));
    }

    private static object? Read(object row, string name) => row.GetType().GetProperty(name)!.GetValue(row);
}
