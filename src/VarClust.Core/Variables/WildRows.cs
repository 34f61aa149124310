namespace VarClust.Variables;

/// <summary>
/// Rows that by themselves make the correlations of many columns, as a total or a slip of units does.
/// </summary>
internal static class WildRows
{
    // A row dominates a column if it holds this share of the variance, and lies this many of the other rows' standard
    // deviations from their mean.
    private const double LeastShare = 0.25;
    private const double LeastDeviations = 6;

    // The other rows must vary. The single 1 of an indicator column is no outlier.
    private const int LeastOtherValues = 3;

    // It dominates the table if it does so in this share of the numeric columns, and at least in two.
    private const double LeastShareOfColumns = 0.1;

    private const int LeastRowCount = 10;

    // Beyond a few they are a heavy tail.
    private const int RowsPerWildRow = 50;
    private const int MostWildRows = 5;

    private const string SetAside =
        " would have dominated the correlations, and had no part in the groups or loadings.";

    public static void Warn(Dataset data, Coding coding, Work work)
    {
        if (Worst(data, coding) is int row)
            work.Warn(
                $"{Named(data, [row])} lies so far from the others that it dominates the correlations. "
                    + "Correct or remove it, or use -Transform Rank."
            );
    }

    /// <summary>
    /// Those that can be set aside, in rising order. One may hide another, so they are taken out in turn.
    /// </summary>
    public static int[] All(Dataset data, Coding coding, Work work)
    {
        int most = Math.Clamp(data.CountedRows / RowsPerWildRow, 1, MostWildRows);
        int[] wild = [];
        int? worst = Worst(data, coding);
        while (worst is int position && wild.Sum(data.FrequencyOf) < most)
        {
            int row = Enumerable.Range(0, data.RowCount).Except(wild).ElementAt(position);
            Dataset rest = data.Without([.. wild, row]);
            if (!data.IsResample && rest.Columns.Any(column => column.IsConstant))
                break;

            wild = [.. wild, row];
            worst = Worst(rest, Coding.ForVariables(rest, work));
        }

        return [.. wild.Order()];
    }

    /// <summary>The row that dominates the most columns, if it dominates the table.</summary>
    private static int? Worst(Dataset data, Coding coding)
    {
        if (data.CountedRows < LeastRowCount)
            return null;

        double totalWeight = data.Weights?.Sum() ?? data.RowCount;
        int[] numeric = Rows.Where(data.Columns.Count, index => data.Columns[index].IsNumeric);
        double leastColumns = Math.Max(2, LeastShareOfColumns * numeric.Length);
        return numeric
            .Select(index => DominantRow(data, data.Columns[index], coding.Variables[index], totalWeight))
            .OfType<int>()
            .CountBy(row => row)
            .Where(row => row.Value >= leastColumns)
            .OrderByDescending(row => row.Value)
            .Select(row => (int?)row.Key)
            .FirstOrDefault();
    }

    /// <summary>Such as "Row '17'" or "Rows '3', '17'".</summary>
    public static string Named(Dataset data, int[] rows) =>
        (rows.Length == 1 ? "Row " : "Rows ") + Wording.QuotedList(data.RowLabels.Select(rows));

    /// <summary>The result's note on rows that were set aside.</summary>
    public static string Note(Dataset data, int[] rows) => Named(data, rows) + SetAside;

    /// <summary>Any note of a result, with no row named in it.</summary>
    public static string WithoutLabels(string note)
    {
        if (!note.EndsWith(SetAside, StringComparison.Ordinal))
            return note;

        return (note.StartsWith("Rows", StringComparison.Ordinal) ? "A few rows" : "One row") + SetAside;
    }

    private static int? DominantRow(Dataset data, Column column, VariableCode code, double totalWeight)
    {
        if (!(code.Deviation > 0))
            return null;

        double extreme = column.Maximum - code.Mean >= code.Mean - column.Minimum ? column.Maximum : column.Minimum;
        double z = code.Standardized(extreme);
        if (data.Weights is null && z * z / totalWeight < LeastShare)
            return null;

        int row = column.Values.IndexOf(extreme);
        double rowShare = data.WeightOf(row) / data.FrequencyOf(row) / totalWeight;
        double varianceShare = rowShare * z * z / (1 - rowShare);
        double distance = z / (1 - rowShare);
        double varianceOfOthers = (1 - varianceShare) / (1 - rowShare) / (1 - code.MissingShare);
        bool isFar = distance * distance > LeastDeviations * LeastDeviations * varianceOfOthers;
        return varianceShare >= LeastShare && isFar && HasOtherValues(column, extreme) ? row : null;
    }

    private static bool HasOtherValues(Column column, double extreme)
    {
        HashSet<double> others = [];
        foreach (double value in column.Values)
        {
            if (value != extreme && !double.IsNaN(value) && others.Add(value) && others.Count >= LeastOtherValues)
                return true;
        }

        return false;
    }
}
