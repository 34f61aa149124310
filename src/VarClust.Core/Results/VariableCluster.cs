using VarClust.Groupings;

namespace VarClust;

/// <summary>A cluster of variables. The figures are null when only the variables' dissimilarities are known.</summary>
public sealed class VariableCluster : Cluster
{
    // Loadings that agree to this many decimals tie, so that rounding does not decide their order.
    private const int TieDecimals = 9;

    internal VariableCluster(LabelList items, Grouping grouping, int index)
        : base(items, grouping, index) { }

    public int Cluster => Index + 1;

    public override int Size => base.Size;

    /// <summary>
    /// The sum of its members' squared loadings, which is its score's variance; for Signed, of their correlations.
    /// </summary>
    public double? Homogeneity { get; internal init; }

    public double? SecondEigenvalue { get; internal init; }

    /// <summary>
    /// Cronbach's, standardised, with reversed items turned; null for one member or with an unordered category.
    /// </summary>
    public double? Alpha { get; internal init; }

    /// <summary>The member that tells most about the target, or else the one with the lowest RSquaredRatio.</summary>
    public string? Representative { get; internal init; }

    public override IReadOnlyList<string> Members => base.Members;

    /// <summary>The members that run against the majority.</summary>
    public IReadOnlyList<string> ReversedMembers { get; internal init; } = [];

    /// <summary>A variable's squared loading on its own cluster, where that is known.</summary>
    internal Func<int, double>? LoadingOf { get; init; }

    internal override IReadOnlyList<string> Leaders =>
        field ??= LoadingOf is null
            ? Members
            : Peers.Select([
                .. Items.ToArray().OrderByDescending(member => Math.Round(LoadingOf(member), TieDecimals)),
            ]);
}
