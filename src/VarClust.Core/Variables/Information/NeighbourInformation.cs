using MathNet.Numerics;

namespace VarClust.Variables.Information;

/// <summary>Mutual information from nearest neighbours, floored at 0. Values must be standardised, and free of ties.</summary>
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

    /// <summary>The first estimator of Kraskov, Stögbauer and Grassberger (2004), between two sets of columns.</summary>
    public double Between(SortedValues[] first, SortedValues[] second, Work work)
    {
        int rows = first[0].Values.Length,
            neighbours = Math.Min(Neighbours, rows - 1);
        double[] radii = new NeighbourTree(
            [.. first.Concat(second).Select(column => column.Values)],
            work
        ).KthDistances(neighbours);
        double MeanDigamma(SortedValues[] columns) =>
            Mean(
                columns.Length == 1
                    ? columns[0].CountsWithin(radii, work)
                    : new NeighbourTree([.. columns.Select(column => column.Values)], work).CountsWithin(radii)
            );
        return Math.Max(0, _digamma[rows] + _digamma[neighbours] - MeanDigamma(first) - MeanDigamma(second));
    }

    /// <summary>Ross's estimator (2014), between categories and a number. A category with one row has no neighbour and is left out.</summary>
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

        double[] values = Rows.Take(numbers.Values, [.. classes.SelectMany(rows => rows)]);
        double[] radii =
        [
            .. classes.SelectMany(rows =>
                new NeighbourTree([Rows.Take(numbers.Values, rows)], work).KthDistances(
                    Math.Min(Neighbours, rows.Length - 1)
                )
            ),
        ];
        double withinClasses =
            classes.Sum(rows => rows.Length * (_digamma[Math.Min(Neighbours, rows.Length - 1)] - _digamma[rows.Length]))
            / values.Length;
        return Math.Max(
            0,
            _digamma[values.Length] + withinClasses - Mean(new SortedValues(values).CountsWithin(radii, work))
        );
    }

    [MethodImpl(Compile.Hot)]
    private double Mean(int[] counts)
    {
        double sum = 0;
        foreach (int count in counts)
            sum += _digamma[Math.Max(1, count)];
        return sum / counts.Length;
    }
}
