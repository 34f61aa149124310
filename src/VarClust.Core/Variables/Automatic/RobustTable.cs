namespace VarClust.Variables.Automatic;

/// <summary>A table as the search sees it: near enough to normal that the formulas for chance hold.</summary>
/// <param name="Data">
/// With ordinal answers as numbers, heavy tails as normal scores, and wide rows weighted down.
/// </param>
/// <param name="RowCount">The number of independent, equally weighted rows that it is worth.</param>
/// <param name="Notes">What was done, for the user.</param>
internal sealed record RobustTable(Dataset Data, double RowCount, string[] Notes)
{
    private const int MostColumnsNamed = 3;

    /// <summary>How many rows each stands for. The table's weights may have been damped since.</summary>
    public double[]? Frequencies { get; init; }

    /// <summary>The columns come out in the given order.</summary>
    public static RobustTable Of(Dataset data, Coding coding, int[] order, Work work)
    {
        var columns = new Column[data.Columns.Count];
        bool[] isHeavy = new bool[columns.Length];
        work.Begin("Checking the columns' tails", columns.Length);
        work.For(
            columns.Length,
            index =>
            {
                Column column = data.Columns[index];
                isHeavy[index] = NormalScores.HasHeavyTails(column, coding.Variables[index], data);
                columns[index] = isHeavy[index]
                    ? NormalScores.Of(column, data.Frequencies)
                    : column.WithOrderAsNumbers();
                work.Advance();
            },
            TableSize.IsWorthThreads(data.RowCount, columns.Length)
        );

        List<string> notes = [];
        string[] heavy = [.. data.ColumnNames.All.Where((_, index) => isHeavy[index])];
        if (heavy.Length > 0)
            notes.Add($"Compared by rank, for heavy tails: {Wording.List(heavy, MostColumnsNamed)}.");

        columns = Rows.Take(columns, order);
        Dataset tamed = data.WithColumns(columns);
        double rowCount = data.Frequencies is null ? KishRowCount(data) : data.CountedRows;
        if (RowSpread.Even(tamed, work) is (double[] weights, double inflation))
        {
            tamed = data.WithColumns(columns, weights);
            rowCount /= inflation;
            notes.Add("Rows that are extreme in many columns at once (heavy tails) were weighted down.");
        }

        return new(tamed, rowCount, [.. notes]) { Frequencies = data.Frequencies };
    }

    // (Σw)²/Σw² (Kish 1965).
    private static double KishRowCount(Dataset data)
    {
        if (data.Weights is not { } weights)
            return data.RowCount;

        double total = weights.Sum();
        return 1 / weights.Sum(weight => weight / total * (weight / total));
    }
}
