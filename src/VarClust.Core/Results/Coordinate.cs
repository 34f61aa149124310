namespace VarClust.Results;

/// <summary>One coordinate of the space in which clusters of rows were found.</summary>
/// <param name="Variable">The index of the column behind it.</param>
/// <param name="Knots">For a number, rising values. The coordinate is linear between them, and flat beyond.</param>
/// <param name="Places">The coordinate at each knot, or for each category.</param>
internal sealed record Coordinate(int Variable, double[]? Knots, double[] Places)
{
    /// <summary>The coordinates of consecutive rows; NaN for a missing value.</summary>
    [MethodImpl(Compile.Hot)]
    public void Read(Dataset data, int firstRow, Span<double> destination)
    {
        Column column = data.Columns[Variable];
        for (int i = 0; i < destination.Length; i++)
        {
            if (column.IsMissing(firstRow + i))
                destination[i] = double.NaN;
            else
                destination[i] = Knots is null ? Places[column.Codes[firstRow + i]] : At(column.Values[firstRow + i]);
        }
    }

    [MethodImpl(Compile.Inline)]
    private double At(double value)
    {
        double[] knots = Knots!;
        if (value <= knots[0])
            return Places[0];
        if (value >= knots[^1])
            return Places[^1];

        int low = 0;
        for (int span = knots.Length - 1; span > 1; span -= span / 2)
            low += value >= knots[low + (span / 2)] ? span / 2 : 0;

        // In halves, since a whole difference may overflow.
        double share = ((value / 2) - (knots[low] / 2)) / ((knots[low + 1] / 2) - (knots[low] / 2));
        return Places[low] + (share * (Places[low + 1] - Places[low]));
    }
}
