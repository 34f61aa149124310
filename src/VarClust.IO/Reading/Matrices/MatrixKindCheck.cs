namespace VarClust.IO.Reading.Matrices;

/// <summary>Checks that a symmetric matrix is of the kind it is said to be, and mends what is only rounding.</summary>
/// <param name="kind">What the user says it is.</param>
/// <param name="name">The file's name.</param>
/// <param name="describeCell">Names a row and column in a message.</param>
internal sealed class MatrixKindCheck(ProximityKind kind, string name, Func<int, int, string> describeCell)
{
    // How far a printed correlation may be from 1, or beyond it.
    private const double CorrelationRounding = 1e-6;

    // A dissimilarity below this share of the largest is a rounded zero.
    private const double ZeroRounding = 1e-8;

    private const double LargestValue = 1e100;
    private const string LargestValueRule = "no value beyond 1e100";

    /// <summary>An empty diagonal is filled in. <paramref name="largest"/> is the largest value off it, or 0.</summary>
    public void Apply(Matrix<double> values, double largest)
    {
        for (int item = 0; item < values.Rows; item++)
            values[item, item] = Diagonal(values[item, item], item, largest);

        for (int row = 0; row < values.Rows; row++)
        {
            for (int column = 0; column < row; column++)
            {
                double value = OffDiagonal(values, row, column);
                values[row, column] = value;
                values[column, row] = value;
            }
        }
    }

    private double Diagonal(double value, int item, double largest)
    {
        bool isEmpty = double.IsNaN(value);
        return kind switch
        {
            ProximityKind.Correlation when isEmpty || Math.Abs(value - 1) <= CorrelationRounding => 1,
            ProximityKind.Correlation => throw WrongKind(item, item, value, "1 on its diagonal"),
            ProximityKind.Dissimilarity when isEmpty || Math.Abs(value) <= ZeroRounding * largest => 0,
            ProximityKind.Dissimilarity => throw WrongKind(item, item, value, "0 on its diagonal"),
            ProximityKind.Covariance when value > 0 => value,
            ProximityKind.Covariance => throw WrongKind(item, item, value, "a positive diagonal"),
            ProximityKind.Similarity => isEmpty ? Math.Max(1, largest) : value,
            _ => throw UnknownKind(),
        };
    }

    private double OffDiagonal(Matrix<double> values, int row, int column)
    {
        double value = values[row, column];
        return kind switch
        {
            ProximityKind.Correlation => Clamped(1),
            ProximityKind.Covariance => Clamped(Math.Sqrt(values[row, row]) * Math.Sqrt(values[column, column])),
            ProximityKind.Dissimilarity when value < 0 => throw WrongKind(row, column, value, "no negative value"),
            ProximityKind.Dissimilarity or ProximityKind.Similarity => Math.Abs(value) <= LargestValue
                ? value
                : throw WrongKind(row, column, value, LargestValueRule),
            _ => throw UnknownKind(),
        };

        double Clamped(double limit) =>
            Math.Abs(value) <= limit * (1 + CorrelationRounding)
                ? Math.Clamp(value, -limit, limit)
                : throw WrongKind(row, column, value, "no correlation beyond -1 to 1");
    }

    private InvalidOperationException UnknownKind() => new($"{kind} is not a kind of matrix.");

    private ClusterException WrongKind(int row, int column, double value, string rule)
    {
        string found = double.IsNaN(value) ? "empty" : Wording.Exact(value);
        return ClusterException.BadData(
            "WrongMatrixKind",
            $"A {kind} matrix has {rule}, but in {name} {describeCell(row, column)} is {found}. "
                + "Correct it, or give the right -Kind: Correlation, Covariance, Similarity or Dissimilarity.",
            name
        );
    }
}
