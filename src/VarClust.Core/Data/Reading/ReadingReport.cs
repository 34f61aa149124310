namespace VarClust.Data.Reading;

/// <summary>Tells the user what reading a table left out, filled in or merged.</summary>
internal static class ReadingReport
{
    public const string EmptyReason = "empty";
    public const string ConstantReason = "constant";
    public const string IdentifierReason = "identifier";

    private const int MostSkippedListed = 12;
    private const int MostGappedListed = 5;
    private const int MostSpellingsListed = 4;

    public static ClusterException NoUsableColumn(string tableName, List<SkippedColumn> skipped) =>
        ClusterException.BadData(
            "NoUsableColumn",
            $"{tableName} has no column to analyse. "
                + (skipped.Count > 0 ? $"Left out: {List(skipped)}. " : "")
                + "Check the delimiter and the columns chosen, or name a column in -Numeric or -Categorical.",
            tableName
        );

    public static void WarnOfSkipped(List<SkippedColumn> skipped, Work work)
    {
        if (skipped.Count == 0)
            return;

        bool overridable = skipped.Exists(column => column.Reason is not (EmptyReason or ConstantReason));
        work.Warn(
            $"Left out {Wording.Count(skipped.Count, "column")}: {List(skipped)}."
                + (overridable ? " Name one in -Numeric or -Categorical to use it." : "")
                + (
                    skipped.Find(column => column.Reason == IdentifierReason) is { } id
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

    public static void WarnOfMerged(string[] spellings, Work work)
    {
        if (spellings.Length == 0)
            return;

        string list = Wording.List(spellings, MostSpellingsListed);
        work.Warn($"Categories that differ only by case or outer spaces are taken as one: {list}.");
    }

    /// <summary>The columns that miss the most values, each with its count.</summary>
    public static string MostMissing(IEnumerable<Column> columns) =>
        Wording.List(
            columns
                .OrderByDescending(column => column.MissingCount)
                .Select(column => $"{Shorten(column.Name)} ({column.MissingCount:N0})"),
            MostGappedListed
        );

    private static string List(List<SkippedColumn> skipped) =>
        Wording.List(skipped.Select(column => $"{Shorten(column.Name)} ({column.Reason})"), MostSkippedListed);

    private static string Shorten(string name) => Wording.Shorten(name, Wording.LongestName);
}
