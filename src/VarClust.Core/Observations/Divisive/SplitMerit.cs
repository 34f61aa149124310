namespace VarClust.Observations.Divisive;

/// <summary>
/// How good a question is: by the sum of squares between its answers, and on a tie by the share of its own variable's
/// spread that it explains (Chavent, Lechevallier, Briant 2007, §5.1.3).
/// </summary>
internal readonly record struct SplitMerit(double Between, double Discrimination)
{
    /// <summary>Sums of squares within this share of each other are tied.</summary>
    public const double Tie = 1e-11;

    private const double DiscriminationTie = 1e-9;

    [MethodImpl(Compile.Inline)]
    public bool Beats(SplitMerit other)
    {
        if (Between > other.Between * (1 + Tie))
            return true;

        bool isTied = Between > 0 && Between >= other.Between * (1 - Tie);
        return isTied && Discrimination > other.Discrimination + DiscriminationTie;
    }
}
