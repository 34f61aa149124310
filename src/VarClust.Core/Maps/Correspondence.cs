namespace VarClust.Maps;

/// <summary>Correspondence analysis of a table of counts. Its vectors are the columns' standard coordinates.</summary>
internal static class Correspondence
{
    // Profiles that are all the same leave no more inertia than this, through rounding.
    private const double LeastInertia = 1e-24;

    // A total that was rounded for display is off by less than this share.
    private const double RoundingOfTotals = 1e-4;

    /// <summary>A last column that sums the others would halve the inertia.</summary>
    public static Dataset WithoutTotalColumn(Dataset data, Work work)
    {
        Column[] parts = [.. data.Columns.SkipLast(1)];
        Column last = data.Columns[^1];
        bool SumsUp(int row) =>
            Math.Abs(parts.Sum(part => part.Values[row]) - last.Values[row]) <= RoundingOfTotals * last.Values[row];
        if (
            parts.Length < 2
            || !data.Columns.All(column => column.IsNumeric)
            || !Enumerable.Range(0, data.RowCount).All(SumsUp)
        )
            return data;

        work.Warn($"The last column, {Wording.Quote(last.Name)}, sums the others, so it is left out.");
        return data.WithColumns(parts);
    }

    public static MapSpectrum Fit(Dataset data, int axisCount, Work work)
    {
        var residuals = new Residuals(data, RowTotals(data, work));
        MapSpectrum spectrum = MapSpectrum.Of(residuals, axisCount, work);
        if (spectrum.Inertia < LeastInertia)
            return new([], [], 0);

        foreach (double[] vector in spectrum.Vectors)
        {
            for (int column = 0; column < vector.Length; column++)
                vector[column] = residuals.RootMasses[column] > 0 ? vector[column] / residuals.RootMasses[column] : 0;
        }

        return spectrum;
    }

    /// <summary>Each row lies at the mean of the columns' standard coordinates, weighted by its counts.</summary>
    public static double[][] Project(Dataset data, double[][] vectors, Work work)
    {
        double[] totals = RowTotals(data, work);
        double[][] coordinates = Array.ConvertAll(vectors, _ => new double[data.RowCount]);
        double[] shares = new double[data.RowCount];
        for (int column = 0; column < data.Columns.Count; column++)
        {
            work.Check();
            ReadOnlySpan<double> counts = data.Columns[column].Values;
            for (int row = 0; row < shares.Length; row++)
                shares[row] = totals[row] > 0 ? counts[row] / totals[row] : 0;
            for (int axis = 0; axis < vectors.Length; axis++)
                Vectors.AddScaled(coordinates[axis], vectors[axis][column], shares);
        }

        return coordinates;
    }

    /// <summary>The columns in principal coordinates.</summary>
    public static IEnumerable<MapPoint> Columns(Coding coding, MapSpectrum spectrum) =>
        coding.Variables.Select(
            (code, column) =>
                new MapPoint(
                    code.Name,
                    [.. spectrum.Vectors.Select((vector, axis) => vector[column] * Math.Sqrt(spectrum.Values[axis]))]
                )
        );

    private static double[] RowTotals(Dataset data, Work work)
    {
        double[] totals = new double[data.RowCount];
        foreach (Column column in data.Columns)
        {
            RequireCounts(column);
            Vectors.AddScaled(totals, 1, column.Values);
        }

        if (!double.IsFinite(totals.Sum()))
            throw ClusterException.BadData(
                "ExtremeScale",
                "The counts are too large to add up. Give them in larger units."
            );

        int[] empty = Rows.Where(totals.Length, row => totals[row] == 0);
        if (empty.Length > 0)
            work.Warn(
                "Rows whose counts are all 0 have no profile, and are put at the origin: "
                    + $"{Wording.QuotedList(data.RowLabels.Select(empty))}."
            );
        return totals;
    }

    private static void RequireCounts(Column column)
    {
        string name = Wording.Quote(column.Name);
        if (!column.IsNumeric || column.Minimum < 0)
        {
            throw ClusterException.BadData(
                "NotCounts",
                $"Correspondence analysis takes counts, but {name} has "
                    + $"{(column.IsNumeric ? "negative values" : "categories")}. Leave it out with -ExcludeProperty, "
                    + "or "
                    + "use -Method Principal.",
                column.Name
            );
        }

        if (column.MissingCount > 0)
        {
            throw ClusterException.BadData(
                "MissingCounts",
                $"Correspondence analysis needs every count, but {name} has "
                    + $"{Wording.Count(column.MissingCount, "gap")}. Write 0 where nothing was counted, or leave those "
                    + "rows out, as -MissingAction DropRow does.",
                column.Name
            );
        }
    }

    /// <summary>(P − rcᵀ)/√(rcᵀ), for shares P with margins r and c. A row's weight multiplies its counts.</summary>
    private sealed class Residuals : IColumnSource
    {
        private readonly Dataset _data;
        private readonly double[] _totals;
        private readonly double[] _rootRowMasses;

        public Residuals(Dataset data, double[] totals)
        {
            _data = data;
            _totals = totals;
            double heaviest = data.Weights?.Max() ?? 1;
            double[] weights = [.. totals.Select((_, row) => data.WeightOf(row) / heaviest)];
            double sum = Math.Max(double.Epsilon, Vectors.Dot(weights, totals));
            _rootRowMasses = [.. totals.Select((total, row) => Math.Sqrt(weights[row] * total / sum))];
            RootMasses = [.. data.Columns.Select(column => Math.Sqrt(Vectors.Dot(weights, column.Values) / sum))];
        }

        public double[] RootMasses { get; }

        public int RowCount => _data.RowCount;

        public int ColumnCount => _data.Columns.Count;

        [MethodImpl(Compile.Hot)]
        public void Read(int column, int firstRow, Span<double> destination)
        {
            ReadOnlySpan<double> counts = _data.Columns[column].Values;
            double root = RootMasses[column];
            for (int i = 0; i < destination.Length; i++)
            {
                int row = firstRow + i;
                bool hasMass = root > 0 && _totals[row] > 0;
                destination[i] = hasMass ? _rootRowMasses[row] * ((counts[row] / _totals[row] / root) - root) : 0;
            }
        }
    }
}
