using VarClust.Reading.Typing;

namespace VarClust.Reading.Shaping;

/// <summary>Checks the column of -Target, and measures the analysed columns against it.</summary>
internal static class TargetColumn
{
    public static ClusterException Unusable(string name, string reason) =>
        ClusterException.BadArgument(
            "InvalidTarget",
            $"Column {Wording.Quote(name)} cannot be the -Target: {reason}. Choose another column.",
            name
        );

    /// <summary>The target on the rows that are kept. Stops if its cells are neither numbers nor categories.</summary>
    public static Column Read(TypedTable table, int index, ColumnRoles roles, int[]? kept)
    {
        string name = roles.NameOf(index)!;
        if (table.ReasonToSkip(index, isAskedFor: true) is string reason)
            throw ClusterException.BadArgument(
                "InvalidTarget",
                $"Column {Wording.Quote(name)} is no variable ({reason}), so it cannot be the -Target. "
                    + $"Choose another column, or name this one in {table.TypesFor(index)} too.",
                name
            );

        Column target = table.Read(index);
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
