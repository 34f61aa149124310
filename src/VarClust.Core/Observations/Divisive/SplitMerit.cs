namespace VarClust.Observations.Divisive;

/// <summary>
/// How good a question is: by the sum of squares between its answers, and on a tie by the share of its own variable's
/// spread that it explains (Chavent, Lechevallier, Briant 2007, §5.1.3).
/// </summary>
internal readonly record struct SplitMerit(double Between, double Discrimination)
{
    public const double Tie = 1e-11;

    [MethodImpl(Compile.Inline)]
    public bool Beats(SplitMerit other) =>
        Between > other.Between * (1 + Tie)
        || (Between > 0 && Between >= other.Between * (1 - Tie) && Discrimination > other.Discrimination + 1e-9);
}

internal sealed record Proposal(Question Question, SplitMerit Merit);
