namespace VarClust.Variables.Pairs;

/// <summary>What the measures that work pair by pair have in common.</summary>
internal static class PairTable
{
    // With fewer pairs for each thread, the threads work within a pair instead.
    private const long PairsPerThread = 4;

    /// <summary>
    /// Fills a symmetric matrix in parallel. The measure gets its share of the threads, for when there are few pairs.
    /// </summary>
    public static Matrix<double> Fill(
        Matrix<double> values,
        string status,
        Work work,
        Func<int, int, Work, double> measure
    )
    {
        int count = values.Rows;
        long pairs = count * (count - 1L) / 2;
        bool sharesPairs = pairs >= PairsPerThread * work.Threads;
        Work nested = work.Nested(sharesPairs ? 1 : work.Threads);
        work.Begin(status, pairs);

        // Taking the rows from the longest keeps the threads busy to the end.
        work.For(
            count - 1,
            first =>
            {
                for (int second = first + 1; second < count; second++)
                {
                    values[second, first] = measure(first, second, nested);
                    work.Advance();
                }
            },
            sharesPairs
        );
        values.MirrorLower(work);
        return values;
    }

    public static Matrix<double> Allocate(int count, double diagonal)
    {
        Matrix<double> values = Square.Allocate(
            count,
            "The matrix of similarities",
            "Choose fewer columns with -Property."
        );
        for (int variable = 0; variable < count; variable++)
            values[variable, variable] = diagonal;
        return values;
    }

    /// <summary>The rows where all these columns are present, or null if that is every row.</summary>
    public static int[]? SharedRows(Dataset data, params int[] variables)
    {
        Column[] gapped =
        [
            .. variables.Select(variable => data.Columns[variable]).Where(column => column.MissingCount > 0),
        ];
        if (gapped.Length == 0)
            return null;

        int[] rows = Present(gapped, data.RowCount);
        if (
            rows.Length >= Pairwise.FewestSharedRows
            || rows.Sum(data.FrequencyOf) >= Pairwise.FewestSharedRows
            || data.IsResample
        )
            return rows;

        string shared = rows.Length == 0 ? "no row" : "only " + Wording.Count(rows.Length, "row");
        throw ClusterException.BadData(
            "NoSharedRows",
            $"The columns {Names(data, variables)} are present together in {shared}, too few to relate them. "
                + "Leave one out with -ExcludeProperty, or use a method that imputes, such as Homogeneity.",
            gapped[0].Name
        );
    }

    public static string Names(Dataset data, int[] variables) =>
        variables.Length == 2
            ? $"{Wording.Quote(data.Columns[variables[0]].Name)} and {Wording.Quote(data.Columns[variables[1]].Name)}"
            : Wording.QuotedList(variables.Select(variable => data.Columns[variable].Name));

    /// <summary>A numeric column standardised, which keeps its squares in range; NaN where it is missing.</summary>
    [MethodImpl(Compile.Hot)]
    public static double[] Standardized(Column column, VariableCode code)
    {
        double[] values = column.Values.ToArray();
        foreach (ref double value in values.AsSpan())
            value = code.Centred(value, code.Deviation > 0 ? 1 / code.Deviation : 0);
        return values;
    }

    [MethodImpl(Compile.Hot)]
    private static int[] Present(Column[] columns, int rowCount)
    {
        int[] rows = Vectors.Sequence(rowCount);
        foreach (Column column in columns)
        {
            int kept = 0;
            foreach (int row in rows.AsSpan(0, rowCount))
            {
                if (!column.IsMissing(row))
                    rows[kept++] = row;
            }

            rowCount = kept;
        }

        return rows[..rowCount];
    }
}
