namespace VarClust.Numerics;

/// <param name="values">A symmetric matrix.</param>
/// <param name="isAngle">Whether the values are arc cosines of similarities, and not one minus them.</param>
internal sealed class StoredDissimilarities(Matrix<double> values, bool isAngle = false) : Dissimilarities
{
    private const int RowsWorthThreads = 200;

    public Matrix<double> Values => values;

    public bool IsAngle => isAngle;

    public override int Count => values.Rows;

    public static StoredDissimilarities From(
        Matrix<double> source,
        Func<double, double> transform,
        Work work,
        bool isAngle = false
    )
    {
        Matrix<double> values = Square.Allocate(source.Rows, "The matrix of dissimilarities");
        work.For(
            source.Rows,
            row =>
            {
                for (int column = 0; column < source.Columns; column++)
                    values[row, column] = row == column ? 0 : transform(source[row, column]);
            },
            source.Rows > RowsWorthThreads
        );
        return new(values, isAngle);
    }

    public override void Row(int item, Span<double> destination) => values[item].CopyTo(destination);

    public override double ToSimilarity(double dissimilarity) => isAngle ? Math.Cos(dissimilarity) : 1 - dissimilarity;
}
