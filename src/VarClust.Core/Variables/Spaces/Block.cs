namespace VarClust.Variables.Spaces;

/// <summary>
/// A set of coded columns with its top eigenpair. Immutable; only the space that made it can read its vector.
/// </summary>
internal sealed class Block(int[] columns, Eigenpair leading, ISymmetricOperator? matrix = null)
{
    public int[] Columns => columns;

    public Eigenpair Leading => leading;

    /// <summary>The homogeneity λ.</summary>
    public double TopEigenvalue => leading.Value;

    public double[] Vector => leading.Vector;

    /// <summary>The operator behind the eigenpair, where the space finds it worth keeping.</summary>
    public ISymmetricOperator? Operator => matrix;
}

/// <summary>
/// How two blocks with top eigenvectors u and v interact through their cross block C of the correlation matrix:
/// uᵀCv, ‖Cᵀu‖² and ‖Cv‖².
/// </summary>
internal readonly record struct Coupling(double Direct, double FromFirst, double FromSecond);
