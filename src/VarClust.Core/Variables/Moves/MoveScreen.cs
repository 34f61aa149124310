using VarClust.Variables.Spaces;

namespace VarClust.Variables.Moves;

/// <summary>
/// Bounds what moving one numeric variable can do, from its correlations c with a cluster's columns. Unlike
/// <see cref="MoveBounds"/> it stays tight on noise, where λ₂ is close to λ: it knows how little of c there is.
/// </summary>
internal readonly struct MoveScreen(CorrelationSpace space, int column)
{
    // Above the error of λ₂, and of what is computed from a block's eigenvector.
    private const double Slack = 1e-5;

    /// <summary>Null for categories, and where the correlations are not at hand.</summary>
    public static MoveScreen? For(VariableSpace space, int[] columns) =>
        space is CorrelationSpace correlations && columns is [int column] ? new(correlations, column) : null;

    /// <summary>
    /// The least that its own cluster's λ loses without it. The new λ is the root of Σ wₖ/(λₖ − x), where wₖ is the
    /// variable's share of eigenvector k. Beyond the first, only three moments of the wₖ are known, and Gauss and
    /// Radau's rule puts them where they raise the root most: on λ₂ and one point below it (Golub and Meurant 1994).
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public double LeastLoss(Block own, double second)
    {
        // Eigenvalues are measured down from just above λ₂.
        double edge = second + Slack;
        double gap = own.TopEigenvalue - edge;
        (double along, double squares) = Reach(own);
        double share = Math.Pow(along / own.TopEigenvalue, 2);
        double mass = 1 - share;
        double first = edge - 1 + (share * gap);
        double moment = squares - (2 * edge) + (edge * edge) - (share * gap * gap);
        if (!(gap > 0 && first > Slack && moment > 0))
            return 0;

        double depth = moment / first;
        double below = Math.Min(mass, first / depth);
        double atEdge = mass - below;

        // share/(gap − y) = atEdge/y + below/(y + depth), for y between 0 and the gap.
        double linear = (share * depth) + (atEdge * (depth - gap)) - (below * gap);
        double root = (Math.Sqrt((linear * linear) + (4 * atEdge * gap * depth)) - linear) / 2;
        return Math.Max(0, gap - root - Slack);
    }

    /// <summary>
    /// False only if another cluster's λ cannot rise by this much. Its new λ solves x = 1 + cᵀ(x − R)⁻¹c, and all of c
    /// that is not along the first eigenvector is put at λ₂.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public bool MayGain(Block other, double second, double needed)
    {
        (double along, double squares) = Reach(other);
        double goal = other.TopEigenvalue + needed;
        double room = goal - second - Slack;
        if (!(needed > 0 && room > 0))
            return true;

        double onFirst = (Math.Abs(along) + Slack) * (Math.Abs(along) + Slack);
        return (onFirst / needed) + ((squares - (along * along)) / room) >= goal - 1;
    }

    /// <summary>c's product with the block's eigenvector, and with itself.</summary>
    [MethodImpl(Compile.Inline)]
    private (double Along, double Squares) Reach(Block block)
    {
        ReadOnlySpan<double> row = space.Correlations[column];
        (int[] columns, double[] vector) = (block.Columns, block.Vector);
        double along = 0;
        double squares = 0;
        for (int i = 0; i < columns.Length; i++)
        {
            double correlation = row[columns[i]];
            along += correlation * vector[i];
            squares += correlation * correlation;
        }

        return (along, squares);
    }
}
