namespace VarClust.Monitoring.Models;

/// <summary>
/// For clusters of rows. A row is as odd as its Mahalanobis distance to the nearest of a few normal clouds.
/// </summary>
/// <param name="Scales">Each variable's scale.</param>
/// <param name="Clouds">At least one.</param>
internal sealed record CloudModel(ColumnScale[] Scales, RowCloud[] Clouds) : RowModel
{
    private readonly int[] _numeric = Rows.Where(Scales.Length, variable => Scales[variable].Knots.Length > 0);
    private readonly int[] _categorical = Rows.Where(Scales.Length, variable => Scales[variable].Knots.Length == 0);

    public override Judgement Judge(PlacedRows rows, Work work)
    {
        double[] distances = new double[rows.RowCount];
        work.ForRanges(rows.RowCount, RangeRows, (start, end) => Measure(rows, start, distances.AsSpan(start..end)));
        return new(distances, row => Blame(rows, row));
    }

    [MethodImpl(Compile.Hot)]
    private void Measure(PlacedRows rows, int firstRow, Span<double> distances)
    {
        double[] point = new double[_numeric.Length];
        double[] codes = new double[_categorical.Length];
        double[] scratch = new double[_numeric.Length];
        for (int at = 0; at < distances.Length; at++)
        {
            Read(rows, firstRow + at, point, codes);
            distances[at] = Math.Sqrt(Nearest(point, codes, scratch).Square);
        }
    }

    [MethodImpl(Compile.Inline)]
    private void Read(PlacedRows rows, int row, double[] point, double[] codes)
    {
        for (int at = 0; at < point.Length; at++)
            point[at] = rows.Places[_numeric[at]][row];
        for (int at = 0; at < codes.Length; at++)
            codes[at] = rows.Measured[_categorical[at]][row];
    }

    [MethodImpl(Compile.Hot)]
    private (RowCloud Cloud, double Square) Nearest(double[] point, double[] codes, double[] scratch)
    {
        (RowCloud nearest, double least) = (Clouds[0], double.PositiveInfinity);
        foreach (RowCloud cloud in Clouds)
        {
            double square = cloud.Offset + cloud.Numbers.Judge(point, [], [], scratch);
            for (int at = 0; at < codes.Length; at++)
                square += cloud.CostOf(at, codes[at]);
            if (square < least)
                (nearest, least) = (cloud, square);
        }

        return (nearest, least);
    }

    // The cell without which the squared distance would fall the most.
    [MethodImpl(Compile.Hot)]
    private Culprit Blame(PlacedRows rows, int row)
    {
        double[] point = new double[_numeric.Length];
        double[] codes = new double[_categorical.Length];
        double[] residuals = new double[point.Length];
        double[] deviations = new double[point.Length];
        double[] scratch = new double[point.Length];
        Read(rows, row, point, codes);
        RowCloud cloud = Nearest(point, codes, scratch).Cloud;
        cloud.Numbers.Judge(point, residuals, deviations, scratch);

        // The numbers come first, and then the categories.
        (int worst, double most) = (0, 0);
        for (int at = 0; at < Scales.Length; at++)
        {
            int category = at - point.Length;
            double gain =
                category < 0 ? Math.Pow(residuals[at] / deviations[at], 2) : cloud.CostOf(category, codes[category]);
            if (gain > most)
                (worst, most) = (at, gain);
        }

        if (worst >= point.Length)
        {
            double[] costs = cloud.Costs[worst - point.Length];
            return new(_categorical[worst - point.Length], Array.IndexOf(costs, costs.Min()));
        }

        // A wild cell chooses the cloud by itself, so the other cells choose the one that says what was expected.
        double place = point[worst];
        point[worst] = double.NaN;
        cloud = Nearest(point, codes, scratch).Cloud;
        point[worst] = place;
        cloud.Numbers.Judge(point, residuals, deviations, scratch);
        return new(_numeric[worst], Scales[_numeric[worst]].ValueAt(place - residuals[worst]));
    }
}

/// <param name="Numbers">The distribution of the numeric variables.</param>
/// <param name="Costs">
/// For each other variable, what each category adds to a squared distance: −2 log of its share over the commonest's.
/// </param>
internal sealed record RowCloud(FactorModel Numbers, double[][] Costs)
{
    /// <summary>What is added to every squared distance from it.</summary>
    public double Offset { get; init; }

    public double CostOf(int categorical, double code) => double.IsNaN(code) ? 0 : Costs[categorical][(int)code];
}
