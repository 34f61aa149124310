namespace VarClust.Data;

internal static class NumericColumns
{
    public static void Require(Dataset data, string method, string alternative, bool takesOrdinal = false)
    {
        bool IsTaken(Column column) => column.IsNumeric || (takesOrdinal && column.Type == ColumnType.Ordinal);

        string[] refused = [.. data.Columns.Where(column => !IsTaken(column)).Select(column => column.Name)];
        if (refused.Length > 0)
        {
            throw ClusterException.BadArgument(
                "CategoricalNotSupported",
                $"{method} needs numbers, and these columns are categorical: {Wording.QuotedList(refused)}. "
                    + $"Leave them out with -ExcludeProperty, or {alternative}.",
                refused[0]
            );
        }
    }
}
