using VarClust.Reading.Cells;
using VarClust.Reading.Shaping.Sources;

namespace VarClust.Reading.Shaping;

/// <summary>Leaves out the rows of weight 0, and those with gaps if the options say so.</summary>
internal sealed class RowChoice(ITable table, Column?[] columns, ColumnRoles roles, DataOptions options, Work work)
{
    public static void RequireRows(int count, string name, string reason)
    {
        if (count >= 2)
            return;

        string rows = count == 0 ? "no row" : "only one row";
        throw ClusterException.BadData(
            count == 0 ? "NoRows" : "TooFewRows",
            $"{name} has {rows} of data{reason}. Clustering needs at least two.",
            name
        );
    }

    /// <returns>The rows to analyse, or null for all.</returns>
    public int[]? Keep(int[]? usable, double[]? weights)
    {
        MissingAction action = options.MissingAction ?? MissingAction.Impute;
        bool keepsGaps = action is MissingAction.Impute or MissingAction.Pairwise;
        if (weights is null && keepsGaps)
            return usable;

        int[] all = usable ?? Vectors.Sequence(table.RowCount);
        int[] weighted = Array.FindAll(all, row => weights is null || weights[row] > 0);
        string noun = roles.HasFrequencies ? "frequency" : "weight";
        if (weighted.Length < all.Length)
            work.Warn($"Left out {Wording.Count(all.Length - weighted.Length, "row")} of {noun} 0.");
        RequireRows(weighted.Length, table.Name, $" with a positive {noun}");

        int[] kept = keepsGaps ? weighted : CompleteRows(weighted, action);
        return kept.Length == table.RowCount ? null : kept;
    }

    private int[] CompleteRows(int[] rows, MissingAction action)
    {
        Column[] gapped = [.. columns.OfType<Column>().Where(column => column.MissingCount > 0)];
        var complete = new List<int>(rows.Length);
        foreach (int row in rows)
        {
            Column? lacking = Array.Find(gapped, column => column.IsMissing(row));
            if (lacking is null)
                complete.Add(row);
            else if (action != MissingAction.DropRow)
                throw MissingValue(table, lacking, row);
        }

        string mostMissing = ReadingReport.MostMissing(gapped);
        RequireRows(complete.Count, table.Name, $" without a missing value (most are in {mostMissing})");
        int dropped = rows.Length - complete.Count;
        if (dropped > 0)
            work.Warn($"Dropped {dropped:N0} of {Wording.Count(rows.Length, "row")} for their missing values.");
        return [.. complete];
    }

    public static ClusterException MissingValue(ITable table, Column column, int row) =>
        ClusterException.BadData(
            "MissingValue",
            $"Column {Wording.Quote(column.Name)} of {table.Name} has a missing value on {table.PlaceOf(row)}. "
                + "Fill it in, or use -MissingAction Impute or DropRow.",
            column.Name
        );
}
