namespace VarClust.Observations.Segments;

/// <summary>
/// The tuned constants of the search for segments. They were set on the odd-numbered half of the real tables and drawn
/// shapes, in order of name, on eight other public tables and on simulated ones. The benchmark group "real" varies
/// each.
/// </summary>
internal sealed record SegmentConstants
{
    /// <summary>The standard errors by which a peak's rows must be denser than its saddle.</summary>
    public double PeakEvidence { get; init; } = 2.5;

    /// <summary>How much further apart two blobs must be than the halves of one; see <see cref="Blobs.Gap"/>.</summary>
    public double GapEvidence { get; init; } = 1;

    /// <summary>
    /// Evidence must be this many times stronger for a mere dip beside complete gaps, and for a gap along a thin curve.
    /// </summary>
    public double Doubt { get; init; } = 1.5;

    /// <summary>Gaps are clear if at most this share of the links between near rows cross them.</summary>
    public double MostCrossingLinks { get; init; } = 0.1;

    /// <summary>
    /// A count k is worth its agreement times k to this power, up to five: any two methods agree on halves.
    /// </summary>
    public double DetailBonus { get; init; } = 0.25;

    /// <summary>Segments on which the methods agree this well replace fewer clusters that gaps part.</summary>
    public double SureAgreement { get; init; } = 0.85;

    /// <summary>
    /// A segment's covariance is shrunk to the common one as if by this many rows for each dimension.
    /// </summary>
    public double PriorRows { get; init; } = 30;
}
