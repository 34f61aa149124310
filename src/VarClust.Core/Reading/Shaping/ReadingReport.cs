namespace VarClust.Reading.Shaping;

/// <summary>Tells the user what reading a table left out, filled in or merged.</summary>
internal static class ReadingReport
{
    private const int MostSkippedListed = 12;
    private const int MostGappedListed = 5;
    private const int MostInNote = 3;

    // As a share of all cells. More gaps than this may shape the answer.
    private const double MostRoutineGaps = 0.1;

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

    /// <summary>
    /// Ids, dates and columns that do not vary are routinely left out. Any other may have been wanted.
    /// </summary>
    public static void TellOfSkipped(List<SkippedColumn> skipped, Func<string, bool> holdsNumbers, Work work)
    {
        string InFull(List<SkippedColumn> columns) =>
            $"Left out {Wording.Count(columns.Count, "column")}: {List(columns)}."
            + HowToUse(columns, holdsNumbers)
            + (
                columns.Find(column => column.Reason == SkippedColumn.Identifier) is { } id
                    ? $" To label the rows by an identifier, give -IdColumn {Wording.Literal(id.Name)}."
                    : ""
            );
        static string Briefly(IGrouping<string, SkippedColumn> alike) =>
            alike.Count() > MostInNote
                ? $"{alike.Count():N0} columns ({alike.Key})"
                : $"{string.Join(", ", alike.Select(column => Shorten(column.Name)))} ({alike.Key})";

        List<SkippedColumn> routine = skipped.FindAll(column =>
            column.Reason
                is SkippedColumn.Identifier
                    or SkippedColumn.Time
                    or SkippedColumn.Constant
                    or SkippedColumn.Empty
        );
        if (routine.Count > 0)
            work.Note(
                $"Not clustered: {string.Join("; ", routine.GroupBy(column => column.Reason).Select(Briefly))}.",
                InFull(routine)
            );
        if (routine.Count < skipped.Count)
            work.Warn(InFull([.. skipped.Except(routine)]));
    }

    public static void TellOfMissing(
        List<Column> columns,
        int rowCount,
        long missingCount,
        MissingAction? action,
        Work work
    )
    {
        if (missingCount == 0)
            return;

        string treatment =
            action == MissingAction.Pairwise
                ? "Each pair of columns uses the rows that have both"
                : "They are imputed, or skipped by methods that work pair by pair";
        List<Column> gapped = columns.FindAll(column => column.MissingCount > 0);
        string missing = $"{Wording.Count(missingCount, "value is", "values are")} missing";
        string full =
            $"{missing}, in {Wording.Count(gapped.Count, "column")}: {MostMissing(gapped)}. "
            + $"{treatment}; -MissingAction DropRow leaves those rows out.";
        if (missingCount > MostRoutineGaps * rowCount * columns.Count)
            work.Warn(full);
        else
            work.Note(
                $"{missing}, in {(gapped is [var only] ? Shorten(only.Name) : $"{gapped.Count:N0} columns")}.",
                full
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
