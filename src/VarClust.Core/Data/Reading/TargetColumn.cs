namespace VarClust.Data.Reading;

/// <summary>Checks the column of -Target, and measures the analysed columns against it.</summary>
internal static class TargetColumn
{
    public static ClusterException Unusable(string name, string reason) =>
        ClusterException.BadArgument(
            "InvalidTarget",
            $"Column {Wording.Quote(name)} cannot be the -Target: {reason}. Choose another column.",
            name
        );

    /// <summary>Stops if the cells are neither numbers nor categories.</summary>
    public static void RequireVariable(ColumnCensus cells)
    {
        if (ColumnInference.ReasonToSkip(cells) is string reason)
            throw ClusterException.BadArgument(
                "InvalidTarget",
                $"Column {Wording.Quote(cells.Name)} is no variable ({reason}), so it cannot be the -Target. "
                    + $"Choose another column, or name this one in {ReadingReport.TypesFor(cells)} too.",
                cells.Name
            );
    }

    public static Column OfKeptRows(Column target, int[]? kept)
    {
        target = kept is null ? target : target.Take(kept).WithoutUnusedCategories();
        return target.IsConstant
            ? throw Unusable(target.Name, target.IsAllMissing ? "it is empty" : "it has only one value")
            : target;
    }

    public static Dictionary<string, double> Shares(
        List<Column> columns,
        Column target,
        double[]? weights,
        bool areFrequencies,
        Work work
    )
    {
        double[] shares = new double[columns.Count];
        work.For(shares.Length, i => shares[i] = TargetShare.Of(columns[i], target, weights, areFrequencies));
        return columns.Zip(shares).ToDictionary(pair => pair.First.Name, pair => pair.Second);
    }
}
