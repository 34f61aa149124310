using VarClust.Groupings;
using VarClust.Restarts;
using VarClust.Results;

namespace VarClust.Observations.Segments;

/// <summary>What the search found.</summary>
/// <param name="Regions">Gives any row its segment.</param>
/// <param name="Separation">How far the segments stand apart.</param>
/// <param name="Reason">Why there are so many.</param>
internal sealed record Segmentation(Regions Regions, Separation Separation, string Reason)
{
    public SearchReport Report { get; init; } = new(1, true);

    public int Count => Regions.ClusterOfCentre.Distinct().Count();

    public static Segmentation One(string reason) => new(Regions.One, Separation.None, reason);

    /// <summary>
    /// Each row's segment, and the regions with the same numbers. Those that no row lies in are dropped.
    /// </summary>
    public (Grouping Segments, Regions Regions) Apply(Dataset data, Work work)
    {
        int[] labels = Regions.Assign(data, work);
        Grouping segments = new(labels);
        Dictionary<int, int> numberOf = Vectors
            .Sequence(segments.Count)
            .ToDictionary(segment => labels[segments.Members(segment)[0]]);
        int[] kept = Rows.Where(Regions.Centres.Length, centre =>
            numberOf.ContainsKey(Regions.ClusterOfCentre[centre])
        );
        int[] numbers = Array.ConvertAll(kept, centre => numberOf[Regions.ClusterOfCentre[centre]]);
        return (segments, new(Regions.Coordinates, Rows.Take(Regions.Centres, kept), numbers));
    }
}
