namespace VarClust.Variables.Spaces;

/// <summary>
/// A block with one column for each variable. A categorical variable's indicators are mixed as the block's score mixes
/// them, which gives the score's means over its categories. The score and its eigenvalue stay the same.
/// </summary>
internal sealed class Quantification
{
    // Below this squared loading, the means of the categories differ only by the error of the score.
    private const double LeastLoading = 1e-8;

    private readonly List<int> _starts = [0];
    private readonly List<double> _coefficients = [];
    private readonly int[] _columns;
    private readonly double[] _weights;

    [MethodImpl(Compile.Hot)]
    public Quantification(VariableSpace space, Block block)
    {
        _columns = block.Columns;
        _weights = space.Coefficients(block, block.Leading);
        while (_starts[^1] < _columns.Length)
        {
            int width = space.Layout.WidthOf(space.Layout.VariableOf[_columns[_starts[^1]]]);
            AddVariable(_weights.AsSpan(_starts[^1], width), block.TopEigenvalue);
        }
    }

    public int Count => _coefficients.Count;

    /// <summary>The top eigenvector, over the new columns.</summary>
    public double[] Coefficients => [.. _coefficients];

    /// <summary>The coded columns that a new column mixes.</summary>
    public ReadOnlySpan<int> SourcesOf(int column) => _columns.AsSpan(_starts[column].._starts[column + 1]);

    /// <summary>Their weights in it, which have unit length.</summary>
    public ReadOnlySpan<double> WeightsOf(int column) => _weights.AsSpan(_starts[column].._starts[column + 1]);

    private void AddVariable(Span<double> weights, double topEigenvalue)
    {
        if (topEigenvalue * Vectors.Dot(weights, weights) > LeastLoading)
        {
            AddColumn(Vectors.Normalize(weights), weights.Length);
            return;
        }

        // Equal means, as in a balanced design, favour no mix, and an arbitrary one could hide a second dimension.
        foreach (double weight in weights)
            AddColumn(weight, 1);
        weights.Fill(1);
    }

    private void AddColumn(double coefficient, int width)
    {
        _coefficients.Add(coefficient);
        _starts.Add(_starts[^1] + width);
    }
}
