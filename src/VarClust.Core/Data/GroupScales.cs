namespace VarClust.Data;

/// <summary>One group's mean and standard deviation of every variable.</summary>
internal sealed record GroupScale(string Name, double[] Means, double[] Deviations);

/// <summary>What takes the differences of level and spread between groups of rows out of a numeric table.</summary>
internal sealed record GroupScales(string GroupColumn, GroupScale[] Groups)
{
    // A new group with fewer rows says too little about its own means.
    private const int FewestRowsOfNewGroup = 10;

    public static GroupScales Learn(Dataset data, Column groups) =>
        new(groups.Name, [.. RowsByGroup(groups).Select(group => Measure(data, group.Name, group.Rows))]);

    /// <summary>The table with every group moved to the means and deviations of <paramref name="coding"/>.</summary>
    public Dataset Apply(Dataset data, Coding coding, Work work)
    {
        double[][] values = [.. data.Columns.Select(column => column.Values.ToArray())];
        var known = Groups.ToDictionary(group => group.Name);
        var unknown = new List<string>();
        int leftAsTheyAre = data.RowCount;
        foreach ((string name, int[] rows) in data.Groups is null ? [] : RowsByGroup(data.Groups))
        {
            if (!known.TryGetValue(name, out GroupScale? scale))
            {
                if (rows.Length < FewestRowsOfNewGroup)
                    continue;
                unknown.Add(name);
                scale = Measure(data, name, rows);
            }

            leftAsTheyAre -= rows.Length;
            for (int variable = 0; variable < values.Length; variable++)
            {
                VariableCode whole = coding.Variables[variable];
                double deviation = scale.Deviations[variable];
                foreach (int row in rows)
                {
                    double offset = values[variable][row] - scale.Means[variable];
                    double standardized = deviation > 0 ? offset / deviation : 0 * offset;
                    values[variable][row] = whole.Mean + (whole.Deviation * standardized);
                }
            }
        }

        Warn(unknown, leftAsTheyAre, work);
        return data.WithColumns(data.Columns.Select((column, i) => new Column(column.Name, values[i], data.RowCount)));
    }

    private static IEnumerable<(string Name, int[] Rows)> RowsByGroup(Column groups) =>
        Vectors
            .Sequence(groups.Codes.Length)
            .Where(row => !groups.IsMissing(row))
            .GroupBy(row => groups.Codes[row])
            .Select(rows => (groups.Categories[rows.Key], rows.ToArray()));

    private static GroupScale Measure(Dataset data, string name, int[] rows)
    {
        double[]? weights = data.Weights is null ? null : Rows.Take(data.Weights, rows);
        VariableCode[] codes = [.. data.Columns.Select(column => VariableCode.Learn(column.Take(rows), weights))];
        return new(name, Array.ConvertAll(codes, code => code.Mean), Array.ConvertAll(codes, code => code.Deviation));
    }

    private void Warn(List<string> unknown, int leftAsTheyAre, Work work)
    {
        if (unknown.Count > 0)
            work.Warn(
                "Groups that the training rows did not have are standardised by their own rows: "
                    + $"{Wording.QuotedList(unknown)}."
            );
        if (leftAsTheyAre > 0)
            work.Warn(
                $"Scores are measured within each {Wording.Quote(GroupColumn)}, which is absent or unknown for "
                    + $"{Wording.Count(leftAsTheyAre, "new row")}. There the whole training table's means and "
                    + "deviations are used."
            );
    }
}
