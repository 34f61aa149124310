namespace VarClust.Observations.Modes;

/// <summary>
/// Gives a missing number the value of the nearest row that has one. At the column's mean, the rows that lack it would
/// form clusters of their own.
/// </summary>
internal static class GapFilling
{
    // Each row is compared with so many others that all rows together cost about this many operations.
    private const double Budget = 4e8;
    private const int FewestDonors = 100;

    /// <param name="columns">Centred numbers, with 0 in the gaps.</param>
    /// <param name="isMissing">For each column, its gaps.</param>
    /// <param name="work">Gives the threads.</param>
    public static void Fill(double[][] columns, bool[][] isMissing, Work work)
    {
        if (!isMissing.Any(column => column.Contains(true)))
            return;

        double[][] points = Points.Transpose(columns);
        double[] squares = Array.ConvertAll(points, point => Vectors.Dot(point, point));
        double affordable = Math.Max(FewestDonors, Budget / points.Length / columns.Length);
        int stride = (int)Math.Ceiling(points.Length / affordable);
        work.For(points.Length, row => FillRow(row, stride, points, squares, columns, isMissing));
    }

    [MethodImpl(Compile.Hot)]
    private static void FillRow(
        int row,
        int stride,
        double[][] points,
        double[] squares,
        double[][] columns,
        bool[][] isMissing
    )
    {
        int[] gaps = Rows.Where(columns.Length, column => isMissing[column][row]);
        if (gaps.Length == 0)
            return;

        double[] nearest = new double[gaps.Length];
        Array.Fill(nearest, double.PositiveInfinity);
        for (int donor = row % stride; donor < points.Length; donor += stride)
        {
            // The squared distance on the columns that the row has, less the row's own square.
            double distance = squares[donor] - (2 * Vectors.Dot(points[row], points[donor]));
            foreach (int gap in gaps)
                distance -= points[donor][gap] * points[donor][gap];

            for (int i = 0; i < gaps.Length; i++)
            {
                if (distance < nearest[i] && !isMissing[gaps[i]][donor])
                {
                    nearest[i] = distance;
                    columns[gaps[i]][row] = points[donor][gaps[i]];
                }
            }
        }
    }
}
