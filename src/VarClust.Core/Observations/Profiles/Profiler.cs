using VarClust.Groupings;

namespace VarClust.Observations.Profiles;

/// <summary>Lebart's test values: a cluster's mean against that of as many rows drawn without replacement.</summary>
internal static class Profiler
{
    // Test values that agree to this many decimals tie, so that rounding does not decide their order.
    private const int TieDecimals = 9;

    public static ClusterProfile[] Profile(Dataset data, Grouping grouping, Work work) =>
        Profile(data, data.ColumnsAndTarget, grouping, work);

    /// <summary>Of these columns, which have the table's rows.</summary>
    public static ClusterProfile[] Profile(Dataset data, Column[] columns, Grouping grouping, Work work)
    {
        // Weights have no unit of their own, so they are made to average 1. Frequencies are counts of rows.
        double unit = data is { Weights: { } given, Frequencies: null } ? given.Average() : 1;

        var rows = new List<ClusterProfile>();
        work.Begin("Profiling the clusters", columns.Length);
        foreach (Column column in columns)
        {
            if (column.IsNumeric)
                rows.AddRange(Compare(column, null, data, grouping, unit));
            foreach (int category in column.Codes.Distinct().Order())
            {
                work.Check();
                double[] isInCategory = Array.ConvertAll(column.Codes, code => code == category ? 1.0 : 0);
                var indicator = new Column(column.Name, isInCategory, data.RowCount);
                string name = category < 0 ? Column.MissingName : column.Categories[category];
                rows.AddRange(Compare(indicator, name, data, grouping, unit));
            }

            work.Advance();
        }

        return
        [
            .. rows.OrderBy(row => row.Cluster)
                .ThenByDescending(row => Math.Round(Math.Abs(row.TestValue ?? 0), TieDecimals))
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
        double[] sizes = new double[grouping.Count];
        double[] sums = new double[grouping.Count];

        // Sums are in a power of two near the largest value, which costs no digit and keeps them finite.
        double magnitude = Math.Max(Math.Abs(column.Minimum), Math.Abs(column.Maximum));
        double scale = double.IsNormal(magnitude) ? Math.ScaleB(1, Math.ILogB(magnitude)) : 1;
        ReadOnlySpan<double> values = column.Values;
        for (int row = 0; row < values.Length; row++)
        {
            if (double.IsNaN(values[row]))
                continue;
            int cluster = grouping.ClusterOf[row];
            double weight = data.WeightOf(row) / unit;
            sizes[cluster] += weight;
            sums[cluster] += weight * (values[row] / scale);
        }

        VariableCode overall = VariableCode.Learn(column, data.Weights);
        double total = sizes.Sum();

        // The coding's deviation counts missing values as lying at the mean; this one is of the known values alone.
        double deviation = overall.Deviation / scale / Math.Sqrt(1 - overall.MissingShare);

        var profiles = new ClusterProfile[grouping.Count];
        for (int cluster = 0; cluster < profiles.Length; cluster++)
        {
            double size = sizes[cluster];
            double mean = sums[cluster] / size;
            double standardError = deviation * Math.Sqrt((total - size) / (total - 1) / size);
            bool isTestable = size > 0 && standardError > 0 && double.IsFinite(standardError);
            profiles[cluster] = new ClusterProfile(cluster + 1, column.Name, category)
            {
                Value = size > 0 ? Math.Clamp(mean * scale, column.Minimum, column.Maximum) : null,
                Overall = overall.Mean,
                Peers = data.ColumnLabels,
                TestValue = isTestable ? (mean - (overall.Mean / scale)) / standardError : null,
            };
        }

        return profiles;
    }
}
