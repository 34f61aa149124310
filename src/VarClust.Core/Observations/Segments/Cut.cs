using VarClust.Groupings;
using VarClust.Restarts;

namespace VarClust.Observations.Segments;

/// <summary>The cut of a cloud into one number of segments.</summary>
/// <param name="Segments">Of the cloud's points.</param>
/// <param name="Agreement">The mean adjusted Rand index between the methods that were tried.</param>
/// <param name="Report">How the best of them ended.</param>
internal sealed record Cut(Grouping Segments, double Agreement, SearchReport Report)
{
    /// <summary>Simpson's reciprocal index, to which a small segment adds little.</summary>
    public double EffectiveCount =>
        1 / Segments.Masses(null).Sum(size => Math.Pow(size / Segments.ClusterOf.Length, 2));
}
