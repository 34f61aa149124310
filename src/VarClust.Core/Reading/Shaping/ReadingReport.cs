namespace VarClust.Reading.Shaping;

/// <summary>Tells the user what reading a table left out, filled in or merged.</summary>
internal static class ReadingReport
{
    private const int MostSkippedListed = 12;
    private const int MostGappedListed = 5;

    public static ClusterException NoUsableColumn(
        string tableName,
        List<SkippedColumn> skipped,
        Func<string, bool> holdsNumbers
    ) =>
        ClusterException.BadData(
            "NoUsableColumn",
            $"{tableName} has no column to analyse. "
                + (skipped.Count > 0 ? $"Left out: {List(skipped)}. " : "")
                + "Check the delimiter and the columns chosen."
                + HowToUse(skipped, holdsNumbers),
            tableName
        );

    public static void WarnOfSkipped(List<SkippedColumn> skipped, Func<string, bool> holdsNumbers, Work work)
    {
        if (skipped.Count == 0)
            return;

        work.Warn(
            $"Left out {Wording.Count(skipped.Count, "column")}: {List(skipped)}."
                + HowToUse(skipped, holdsNumbers)
                + (
                    skipped.Find(column => column.Reason == SkippedColumn.Identifier) is { } id
                        ? $" To label the rows by an identifier, give -IdColumn {Wording.Literal(id.Name)}."
                        : ""
                )
        );
    }

    public static void WarnOfMissing(List<Column> columns, long missingCount, MissingAction? action, Work work)
    {
        if (missingCount == 0)
            return;

        string treatment =
            action == MissingAction.Pairwise
                ? "Each pair of columns uses the rows that have both"
                : "They are imputed, or skipped by methods that work pair by pair";
        List<Column> gapped = columns.FindAll(column => column.MissingCount > 0);
        work.Warn(
            $"{Wording.Count(missingCount, "value is", "values are")} missing, "
                + $"in {Wording.Count(gapped.Count, "column")}: {MostMissing(gapped)}. "
                + $"{treatment}; -MissingAction DropRow leaves those rows out."
        );
    }

    public static void WarnOfKeys(string[] names, Work work)
    {
        if (names.Length == 0)
            return;

        string list = string.Join(", ", names.Take(MostSkippedListed).Select(Wording.Literal));
        work.Warn(
            $"{Wording.Count(names.Length, "column is", "columns are")} named like a key, but analysed as a quantity "
                + $"because the values repeat. If they are keys, give -ExcludeProperty {list}, or name them in "
                + "-Categorical."
        );
    }

    /// <summary>The columns that miss the most values, each with its count.</summary>
    public static string MostMissing(IEnumerable<Column> columns) =>
        Wording.List(
            columns
                .OrderByDescending(column => column.MissingCount)
                .Select(column => $"{Shorten(column.Name)} ({column.MissingCount:N0})"),
            MostGappedListed
        );

    private static string HowToUse(List<SkippedColumn> skipped, Func<string, bool> holdsNumbers)
    {
        string[] usable =
        [
            .. skipped
                .Where(column => column.Reason is not (SkippedColumn.Empty or SkippedColumn.Constant))
                .Select(column => column.Name),
        ];
        if (usable.Length == 0)
            return "";

        string[] numeric = [.. usable.Where(holdsNumbers)];
        if (numeric.Length == usable.Length)
            return " Name one in -Numeric or -Categorical to use it.";
        return numeric.Length == 0
            ? " Name one in -Categorical to use it."
            : $" Name one in -Categorical to use it, or give -Numeric {Wording.Literal(numeric[0])}.";
    }

    private static string List(List<SkippedColumn> skipped) =>
        Wording.List(skipped.Select(column => $"{Shorten(column.Name)} ({column.Reason})"), MostSkippedListed);

    private static string Shorten(string name) => Wording.Shorten(name, Wording.LongestName);
}
