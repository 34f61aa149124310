using VarClust.Variables.Spaces;

namespace VarClust.Variables.Homogeneity;

/// <summary>
/// Knows λ(A∪B) without solving, in designs where thousands of pairs tie and no bound with slack can part them:
/// the clusters are orthogonal, or one has reached a ceiling on the union, such as the top eigenvalue of the table.
/// </summary>
internal sealed class TieBounds(VariableSpace space)
{
    // The ceiling costs an eigenproblem of the whole table, which only a run of tied merges repays.
    private const int TiesWorthCeiling = 4;
    private const double TiedWithin = 1e-11;

    // Squared correlations that sum to less than this are zero but for rounding.
    private const double OrthogonalSquares = 1e-27;

    private const double CeilingRounding = 1e-13;

    private double _ceiling = double.PositiveInfinity;
    private double _lastHeight;
    private int _ties;

    /// <summary>Takes note of a merge. No search may be running.</summary>
    public void Observe(double height)
    {
        _ties = height > 0 && Math.Abs(height - _lastHeight) < TiedWithin ? _ties + 1 : 0;
        _lastHeight = height;
        if (_ties == TiesWorthCeiling && double.IsInfinity(_ceiling))
            _ceiling = space.Create(Vectors.Sequence(space.VariableCount), VariableSpace.VectorTolerance).TopEigenvalue;
    }

    /// <summary>
    /// λ(A∪B) where it is sure to be the larger of λ(A) and λ(B), which it never is below; else null.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public double? UnionEigenvalue(Block first, Block second, double crossSquares)
    {
        double larger = Math.Max(first.TopEigenvalue, second.TopEigenvalue);
        double ceiling = Math.Min(_ceiling, space.Ceiling(first.Columns, second.Columns));
        return crossSquares < OrthogonalSquares || larger >= ceiling * (1 - CeilingRounding) ? larger : null;
    }
}
