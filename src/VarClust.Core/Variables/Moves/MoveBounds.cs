namespace VarClust.Variables.Moves;

/// <summary>
/// What moving one variable can do to a cluster's homogeneity, from its squared loading and the cluster's gap λ − λ₂.
/// A cluster's Σ z zᵀ is at most its gap times its score's projector plus λ₂, which leaves a 2 × 2 problem.
/// </summary>
internal static class MoveBounds
{
    /// <summary>Above the error of the scores, so that it can neither hide a move nor make one out of a tie.</summary>
    public const double Slack = 1e-6;

    [MethodImpl(Compile.Inline)]
    public static double MostGain(double gap, double loading) =>
        ((1 - gap) / 2) + Math.Sqrt(((1 - gap) * (1 - gap) / 4) + (gap * loading));

    [MethodImpl(Compile.Inline)]
    public static double LeastLoss(double gap, double loading) =>
        ((1 + gap) / 2) - Math.Sqrt(double.MaxNative(0, ((1 + gap) * (1 + gap) / 4) - (gap * loading)));
}
