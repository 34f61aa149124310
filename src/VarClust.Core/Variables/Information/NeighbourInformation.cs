using MathNet.Numerics;

namespace VarClust.Variables.Information;

/// <summary>
/// Mutual information from nearest neighbours, floored at 0. Values must be standardised, and free of ties.
/// </summary>
internal sealed class NeighbourInformation
{
    private const int Neighbours = 3;

    private readonly double[] _digamma;

    public NeighbourInformation(int rowCount)
    {
        _digamma = new double[rowCount + 2];
        _digamma[1] = -Constants.EulerMascheroni;
        for (int count = 1; count <= rowCount; count++)
            _digamma[count + 1] = _digamma[count] + (1.0 / count);
    }

    /// <summary>
    /// The first estimator of Kraskov, Stögbauer and Grassberger (2004), between two sets of columns.
    /// </summary>
    public double Between(SortedValues[] first, SortedValues[] second, Work work)
    {
        int rows = first[0].Values.Length;
        int neighbours = Math.Min(Neighbours, rows - 1);
        double[] radii = TreeOf([.. first, .. second], work).KthDistances(neighbours);

        int[] Counts(SortedValues[] columns) =>
            columns.Length == 1 ? columns[0].CountsWithin(radii, work) : TreeOf(columns, work).CountsWithin(radii);
        return Math.Max(
            0,
            _digamma[rows] + _digamma[neighbours] - MeanDigamma(Counts(first)) - MeanDigamma(Counts(second))
        );
    }

    /// <summary>
    /// Ross's estimator (2014), between categories and a number. A category with one row has no neighbour and is left
    /// out.
    /// </summary>
    public double Between(int[] codes, SortedValues numbers, Work work)
    {
        int[][] classes =
        [
            .. Vectors
                .Sequence(codes.Length)
                .GroupBy(row => codes[row])
                .Select(rows => rows.ToArray())
                .Where(rows => rows.Length > 1),
        ];
        if (classes.Length < 2)
            return 0;

        static int NeighboursIn(int[] rows) => Math.Min(Neighbours, rows.Length - 1);
        double[] RadiiIn(int[] rows) =>
            new NeighbourTree([Rows.Take(numbers.Values, rows)], work).KthDistances(NeighboursIn(rows));

        double[] values = Rows.Take(numbers.Values, [.. classes.SelectMany(rows => rows)]);
        double[] radii = [.. classes.SelectMany(RadiiIn)];
        int[] counts = new SortedValues(values).CountsWithin(radii, work);
        double withinClasses =
            classes.Sum(rows => rows.Length * (_digamma[NeighboursIn(rows)] - _digamma[rows.Length])) / values.Length;
        return Math.Max(0, _digamma[values.Length] + withinClasses - MeanDigamma(counts));
    }

    private static NeighbourTree TreeOf(SortedValues[] columns, Work work) =>
        new([.. columns.Select(column => column.Values)], work);

    [MethodImpl(Compile.Hot)]
    private double MeanDigamma(int[] counts)
    {
        double sum = 0;
        foreach (int count in counts)
            sum += _digamma[Math.Max(1, count)];
        return sum / counts.Length;
    }
}
