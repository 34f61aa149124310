using MathNet.Numerics.LinearAlgebra;
using VarClust.Groupings;
using Dense = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace VarClust.Tests;

/// <summary>The formulas as they are written, sharing no code with the product.</summary>
internal static class Naive
{
    /// <summary>How far two routes to one merge's cost may differ, unless a test says otherwise.</summary>
    private const double CostTolerance = 1e-9;

    public static double[] Shares(Dataset data)
    {
        double[] weights = data.Weights ?? [.. Enumerable.Repeat(1.0, data.RowCount)];
        return [.. weights.Select(weight => weight / weights.Sum())];
    }

    /// <summary>The coded columns of each variable.</summary>
    public static double[][][] Coded(Dataset data, bool missingIsCategory = false, bool scaled = true)
    {
        double[] shares = Shares(data);
        double[][] Code(Column column) =>
            column.IsNumeric
                ? [Centred(column.Values.ToArray(), shares, scaled)]
                : Indicators(column.Codes, shares, missingIsCategory);
        return [.. data.Columns.Select(Code)];
    }

    public static Dense Cross(double[][] first, double[][] second, double[] shares) =>
        Dense.Build.Dense(first.Length, second.Length, (a, b) =>
            shares.Select((share, i) => share * first[a][i] * second[b][i]).Sum()
        );

    /// <summary>In falling order.</summary>
    public static double[] Eigenvalues(Dense matrix) =>
        [.. matrix.Evd(Symmetricity.Symmetric).EigenValues.Select(value => value.Real).OrderDescending()];

    /// <summary>Gives the falling eigenvalues of any set of the table's variables.</summary>
    public static Func<IEnumerable<int>, double[]> Spectrum(Dataset data)
    {
        double[][][] coded = Coded(data);
        double[][] all = [.. coded.SelectMany(columns => columns)];
        int[] owner = [.. coded.SelectMany((columns, variable) => columns.Select(_ => variable))];
        Dense correlations = Cross(all, all, Shares(data));
        return variables =>
        {
            HashSet<int> chosen = [.. variables];
            int[] columns = [.. Enumerable.Range(0, all.Length).Where(column => chosen.Contains(owner[column]))];
            return
            [
                .. Eigenvalues(
                    Dense.Build.Dense(columns.Length, columns.Length, (a, b) => correlations[columns[a], columns[b]])
                ),
                0,
            ];
        };
    }

    /// <summary>Replays the merges and checks that each was a cheapest one, which tolerates ties.</summary>
    public static void AssertGreedy(
        Dendrogram tree,
        Func<int[], int[], double> cost,
        Func<MergeStep, double> reported,
        double tolerance = CostTolerance
    )
    {
        var active = Enumerable.Range(0, tree.LeafCount).ToDictionary(leaf => leaf, leaf => new[] { leaf });
        var costs = new Dictionary<(int, int), double>();
        for (int step = 0; step < tree.Steps.Length; step++)
        {
            var pairs = active.Keys.SelectMany(a => active.Keys.Where(b => a < b).Select(b => (a, b))).ToList();
            foreach ((int a, int b) in pairs.Where(pair => !costs.ContainsKey(pair)))
                costs[(a, b)] = cost(active[a], active[b]);
            (int first, int second, _, _) = tree.Steps[step];
            Assert.Equal(pairs.Min(pair => costs[pair]), costs[(first, second)], tolerance);
            Assert.Equal(costs[(first, second)], reported(tree.Steps[step]), tolerance);
            active[tree.LeafCount + step] = [.. active[first], .. active[second]];
            active.Remove(first);
            active.Remove(second);
        }
    }

    /// <summary>The rows in the coded space of the row methods.</summary>
    public static double[][] Points(Dataset data, bool scaled = true)
    {
        double[][] columns = [.. Coded(data, missingIsCategory: true, scaled).SelectMany(variable => variable)];
        return [.. Enumerable.Range(0, data.RowCount).Select(row => columns.Select(column => column[row]).ToArray())];
    }

    public static double[] Centre(double[][] points, double[] weights, int[] rows) =>
        [.. points[0].Select((_, d) => rows.Sum(row => weights[row] * points[row][d]) / rows.Sum(row => weights[row]))];

    public static double Square(double[] a, double[] b) => a.Zip(b, (x, y) => (x - y) * (x - y)).Sum();

    /// <summary>The rise in the weighted sum of squares when two groups of rows are joined.</summary>
    public static double Between(double[][] points, double[] weights, int[] a, int[] b) =>
        Square(Centre(points, weights, a), Centre(points, weights, b))
        / ((1 / a.Sum(row => weights[row])) + (1 / b.Sum(row => weights[row])));

    public static double Within(double[][] points, double[] weights, int[] rows)
    {
        double[] centre = Centre(points, weights, rows);
        return rows.Sum(row => weights[row] * Square(points[row], centre));
    }

    /// <summary>The share of the total inertia that lies between the clusters.</summary>
    public static double Explained(double[][] points, double[] weights, int[] labels)
    {
        double within = Groups(labels).Sum(rows => Within(points, weights, rows));
        return 1 - (within / Within(points, weights, Vectors.Sequence(points.Length)));
    }

    public static int[] SharedRows(Dataset data, int first, int second) =>
        [
            .. Enumerable
                .Range(0, data.RowCount)
                .Where(row => !data.Columns[first].IsMissing(row) && !data.Columns[second].IsMissing(row)),
        ];

    /// <summary>Every row and column of a square matrix.</summary>
    public static IEnumerable<(int Row, int Column)> Cells(int size) =>
        Enumerable.Range(0, size).SelectMany(row => Enumerable.Range(0, size).Select(column => (row, column)));

    /// <summary>Every two different items, the later one first.</summary>
    public static IEnumerable<(int First, int Second)> Pairs(int count) =>
        Cells(count).Where(cell => cell.Row > cell.Column);

    public static int[][] Groups(int[] labels) =>
        [.. Enumerable.Range(0, labels.Length).GroupBy(item => labels[item]).Select(group => group.ToArray())];

    // A missing value is put at the mean.
    private static double[] Centred(double[] values, double[] shares, bool scaled)
    {
        int[] present = [.. Enumerable.Range(0, values.Length).Where(row => !double.IsNaN(values[row]))];
        double mean = present.Sum(row => shares[row] * values[row]) / present.Sum(row => shares[row]);
        double[] centred = [.. values.Select(value => double.IsNaN(value) ? 0 : value - mean)];
        double deviation = scaled ? Math.Sqrt(centred.Select((value, row) => shares[row] * value * value).Sum()) : 1;
        return [.. centred.Select(value => value / deviation)];
    }

    private static double[][] Indicators(int[] codes, double[] shares, bool missingIsCategory)
    {
        double[] Indicator(int category)
        {
            double share = codes.Select((code, row) => code == category ? shares[row] : 0).Sum();
            return [.. codes.Select(code => ((code == category ? 1 : 0) - share) / Math.Sqrt(share))];
        }

        return [.. codes.Distinct().Where(code => code >= 0 || missingIsCategory).Select(Indicator)];
    }
}
