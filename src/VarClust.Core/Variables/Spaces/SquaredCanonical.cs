using MathNet.Numerics.LinearAlgebra;

namespace VarClust.Variables.Spaces;

/// <summary>
/// One minus the squared canonical correlation of two variables: 1 − r² for numbers, and 1 − η² for one of each.
/// </summary>
internal sealed class SquaredCanonical(VariableSpace space) : Dissimilarities
{
    // A product of two columns costs about one unit for this many rows.
    private const double RowsPerCostUnit = 4;

    public override int Count => space.VariableCount;

    public override double CostPerPair =>
        (space is ScoreSpace scores ? scores.Columns.Columns / RowsPerCostUnit : 1)
        * Math.Pow((double)space.Layout.Width / Count, 2);

    [MethodImpl(Compile.Hot)]
    public override void Row(int item, Span<double> destination)
    {
        for (int other = 0; other < destination.Length; other++)
            destination[other] = 1 - Similarity(item, other);
    }

    /// <summary>The top squared singular value of the two variables' block of the correlation matrix.</summary>
    [MethodImpl(Compile.Hot)]
    public double Similarity(int first, int second)
    {
        if (first == second)
            return 1;

        Coding layout = space.Layout;
        (first, second) = (Math.Min(first, second), Math.Max(first, second));
        int rows = layout.WidthOf(first);
        int columns = layout.WidthOf(second);
        int top = layout.FirstColumn(first);
        int left = layout.FirstColumn(second);
        if (rows > 1 && columns > 1)
            return Math.Min(1, TopSquaredSingularValue(top, rows, left, columns));

        // The block is a single row or column, whose only singular value is its length.
        double sum = 0;
        for (int i = 0; i < rows * columns; i++)
        {
            double correlation = space.Correlation(top + (rows > 1 ? i : 0), left + (rows > 1 ? 0 : i));
            sum += correlation * correlation;
        }

        return Math.Min(1, sum);
    }

    private double TopSquaredSingularValue(int top, int rows, int left, int columns)
    {
        var block = CreateMatrix.Dense(rows, columns, (i, j) => space.Correlation(top + i, left + j));
        var gram = rows < columns ? block.TransposeAndMultiply(block) : block.TransposeThisAndMultiply(block);
        return gram.Evd(Symmetricity.Symmetric).EigenValues.Max(value => value.Real);
    }
}
