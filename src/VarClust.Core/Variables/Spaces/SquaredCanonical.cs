using MathNet.Numerics.LinearAlgebra;

namespace VarClust.Variables.Spaces;

/// <summary>One minus the squared canonical correlation of two variables: 1 − r² for numbers, and 1 − η² for one of each.</summary>
internal sealed class SquaredCanonical(VariableSpace space) : Dissimilarities
{
    public override int Count => space.VariableCount;

    public override double CostPerPair =>
        (space is ScoreSpace scores ? scores.Columns.Columns / 4.0 : 1)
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
        int rows = layout.WidthOf(first),
            columns = layout.WidthOf(second),
            top = layout.FirstColumn(first),
            left = layout.FirstColumn(second);
        if (rows > 1 && columns > 1)
            return Math.Min(1, TopSquaredSingularValue(top, rows, left, columns));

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
        return (rows < columns ? block.TransposeAndMultiply(block) : block.TransposeThisAndMultiply(block))
            .Evd(Symmetricity.Symmetric)
            .EigenValues.Max(value => value.Real);
    }
}
