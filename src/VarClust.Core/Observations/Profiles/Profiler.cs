using VarClust.Groupings;

namespace VarClust.Observations.Profiles;

/// <summary>Lebart's test values: a cluster's mean against that of as many rows drawn without replacement.</summary>
internal static class Profiler
{
    public static ClusterProfile[] Profile(Dataset data, Grouping grouping, Work work)
    {
        // Whole weights count as repeated rows. Others have no scale of their own, so they are made to average 1.
        double unit = data.Weights is { } given && !Array.TrueForAll(given, double.IsInteger) ? given.Average() : 1;
        var rows = new List<ClusterProfile>();
        work.Begin("Profiling the clusters", data.Columns.Count);
        foreach (Column column in data.Columns)
        {
            if (column.IsNumeric)
                rows.AddRange(Compare(column, null, data, grouping, unit));
            foreach (int category in column.Codes.Distinct().Order())
            {
                work.Check();
                var indicator = new Column(
                    column.Name,
                    Array.ConvertAll(column.Codes, code => code == category ? 1.0 : 0),
                    data.RowCount
                );
                rows.AddRange(
                    Compare(
                        indicator,
                        category < 0 ? Column.MissingName : column.Categories[category],
                        data,
                        grouping,
                        unit
                    )
                );
            }

            work.Advance();
        }

        return
        [
            .. rows.OrderBy(row => row.Cluster)
                .ThenByDescending(row => Math.Round(Math.Abs(row.TestValue ?? 0), 9))
                .ThenByDescending(row => row.TestValue > 0),
        ];
    }

    [MethodImpl(Compile.Hot)]
    private static ClusterProfile[] Compare(
        Column column,
        string? category,
        Dataset data,
        Grouping grouping,
        double unit
    )
    {
        double[] sizes = new double[grouping.Count],
            sums = new double[grouping.Count];
        ReadOnlySpan<double> values = column.Values;
        for (int row = 0; row < values.Length; row++)
        {
            if (double.IsNaN(values[row]))
                continue;
            sizes[grouping.ClusterOf[row]] += data.WeightOf(row) / unit;
            sums[grouping.ClusterOf[row]] += data.WeightOf(row) / unit * values[row];
        }

        VariableCode overall = VariableCode.Learn(column, data.Weights);
        double total = sizes.Sum(),
            deviation = overall.Deviation / Math.Sqrt(1 - overall.MissingShare);
        return Array.ConvertAll(Vectors.Sequence(grouping.Count), cluster =>
        {
            double size = sizes[cluster],
                mean = sums[cluster] / size,
                error = deviation * Math.Sqrt((total - size) / (total - 1) / size);
            return new ClusterProfile(cluster + 1, column.Name, category)
            {
                Value = size > 0 ? mean : null,
                Overall = overall.Mean,
                TestValue =
                    size > 0 && error is > 0 and < double.PositiveInfinity ? (mean - overall.Mean) / error : null,
            };
        });
    }
}
