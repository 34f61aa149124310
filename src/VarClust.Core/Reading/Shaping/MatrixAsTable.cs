namespace VarClust.Reading.Shaping;

/// <summary>Notices correlations or distances that are about to be taken for observations.</summary>
internal static class MatrixAsTable
{
    private const int FewestRows = 3;

    // Printed matrices are rounded, and sometimes each half on its own.
    private const double Rounding = 1e-3;

    public static void Warn(string tableName, IEnumerable<Column> columns, int rowCount, Work work)
    {
        Column[] numbers = [.. columns.Where(column => column.IsNumeric)];
        if (rowCount >= FewestRows && (IsSymmetric(numbers, rowCount) || IsTriangle(numbers, rowCount)))
            work.Warn(
                $"{tableName} looks like a matrix of correlations or distances, but is taken as {rowCount:N0} "
                    + "observations. To cluster by its values, read it with "
                    + $"Import-ProximityMatrix{KindOf(numbers)} and pipe that in."
            );
    }

    private static string KindOf(Column[] columns)
    {
        if (
            Array.TrueForAll(columns, column => column.Minimum >= -1 && column.Maximum <= 1)
            && columns[0].Values[0] != 0
        )
            return "";
        return columns.Any(column => column.Minimum < 0) || columns[0].Values[0] > 0 && columns[^1].Values[^1] > 0
            ? " -Kind Covariance"
            : " -Kind Dissimilarity";
    }

    private static bool IsSymmetric(Column[] columns, int size) =>
        columns.Length == size
        && AllAbove(size, (row, column) => AreClose(columns[column].Values[row], columns[row].Values[column]));

    // A triangle's shortest column has one value or none, and has been left out as constant.
    private static bool IsTriangle(Column[] columns, int size)
    {
        int absent = size - columns.Length;
        if (absent is < 0 or > 2 || columns.Length < 2)
            return false;

        bool isLower = AllAbove(columns.Length, (row, column) => columns[column].IsMissing(row));
        bool isUpper = AllAbove(columns.Length, (column, row) => columns[column].IsMissing(row + absent));
        return isLower ? !columns[0].IsMissing(size - 1) : isUpper && !columns[^1].IsMissing(0);
    }

    private static bool AllAbove(int size, Func<int, int, bool> holds) =>
        Enumerable.Range(0, size).All(column => Enumerable.Range(0, column).All(row => holds(row, column)));

    private static bool AreClose(double left, double right) =>
        left.Equals(right) || Math.Abs(left - right) <= Rounding * Math.Max(Math.Abs(left), Math.Abs(right));
}
