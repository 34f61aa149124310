namespace VarClust.Data;

internal static class NumericColumns
{
    public static void Require(Dataset data, string method, string alternative, bool takesOrdinal = false)
    {
        bool IsTaken(Column column) => column.IsNumeric || (takesOrdinal && column.Type == ColumnType.Ordinal);

        string[] refused = [.. data.Columns.Where(column => !IsTaken(column)).Select(column => column.Name)];
        Refuse(refused, method, alternative);
    }

    public static void Require(Coding coding, string method, string alternative) =>
        Refuse([.. coding.Variables.Where(code => !code.IsNumeric).Select(code => code.Name)], method, alternative);

    private static void Refuse(string[] refused, string method, string alternative)
    {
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
