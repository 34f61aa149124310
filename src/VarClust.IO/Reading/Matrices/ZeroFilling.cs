namespace VarClust.IO.Reading.Matrices;

/// <summary>Programs that write one triangle often fill the rest with zeros.</summary>
internal static class ZeroFilling
{
    // One zero opposite one value may be a mistake.
    private const int FewestItems = 3;

    public static void Clear(Matrix<double> values, ProximityKind kind, string name, Work work)
    {
        bool isUpper = BelowDiagonal(values.Rows).All(cell => values[cell.Column, cell.Row] == 0);
        bool isLower = BelowDiagonal(values.Rows).All(cell => values[cell.Row, cell.Column] == 0);
        bool otherIsWhole =
            isUpper != isLower
            && BelowDiagonal(values.Rows)
                .All(cell => !double.IsNaN(values[cell.Row, cell.Column] + values[cell.Column, cell.Row]));
        if (values.Rows < FewestItems || !otherIsWhole)
            return;

        foreach ((int row, int column) in BelowDiagonal(values.Rows))
            values[isUpper ? column : row, isUpper ? row : column] = double.NaN;

        string message = $"One triangle of {name} is all zeros, so the other is used for both.";
        int[] items = Vectors.Sequence(values.Rows);
        if (kind == ProximityKind.Correlation && Array.TrueForAll(items, item => values[item, item] == 0))
        {
            foreach (int item in items)
                values[item, item] = double.NaN;
            message += " So is the diagonal: if the values are distances, give -Kind Dissimilarity.";
        }

        work.Warn(message);
    }

    private static IEnumerable<(int Row, int Column)> BelowDiagonal(int size) =>
        Enumerable.Range(0, size).SelectMany(row => Enumerable.Range(0, row).Select(column => (row, column)));
}
