namespace VarClust.Observations.Segments;

/// <param name="OwnUnits">Whether numbers keep their own units.</param>
/// <param name="StartCount">The starts of each k-means.</param>
/// <param name="Seed">For the sample, the blur and those starts.</param>
internal sealed record SegmentOptions(
    bool OwnUnits = false,
    int StartCount = SegmentOptions.DefaultStartCount,
    int Seed = SegmentOptions.DefaultSeed
)
{
    /// <summary>More segments than this need gaps between them.</summary>
    public const int MostOverlapping = 8;

    public const int DefaultStartCount = 5;
    public const int DefaultSeed = 1;

    public SegmentConstants Constants { get; init; } = new();
}
