namespace VarClust.Variables.Automatic;

/// <summary>
/// The tuned constants of the broad level. They were set on the odd-numbered half of the real tables of columns, in
/// order of name, and on simulated ones. The benchmark group "real" varies each.
/// </summary>
internal sealed record BroadConstants
{
    /// <summary>
    /// The ridge, in units of the largest eigenvalue that noise would have. Components far above it count alike, so a
    /// general factor cannot hide the others; those below it count little, so similar wordings do not part a scale.
    /// </summary>
    public double Ridge { get; init; } = 2;

    /// <summary>
    /// Two groups merge only if their mean link is this share of that within them. Modularity alone would merge ever
    /// weaker neighbours as a table gets wider (Fortunato and Barthélemy 2007).
    /// </summary>
    public double LeastLinkRatio { get; init; } = 0.2;

    /// <summary>Two groups are related if their corrected correlation is surely above this.</summary>
    public double LeastCorrelation { get; init; } = 0.35;

    /// <summary>Related groups are one if their mean corrected correlation is above this.</summary>
    public double SameCorrelation { get; init; } = 0.8;

    /// <summary>A lone variable joins a group if its r² is this share of the members' mean r².</summary>
    public double LeastShareOfLoading { get; init; } = 0.1;
}
