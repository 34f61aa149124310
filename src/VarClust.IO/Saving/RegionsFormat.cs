using VarClust.Results;
using static VarClust.IO.Saving.Soundness;

namespace VarClust.IO.Saving;

internal sealed record SavedCoordinate(int Variable, double[] Places)
{
    public double[]? Knots { get; init; }
}

/// <param name="Coordinates">The space.</param>
/// <param name="Centres">Points in it.</param>
/// <param name="ClusterOfCentre">From 1.</param>
internal sealed record SavedRegions(SavedCoordinate[] Coordinates, double[][] Centres, int[] ClusterOfCentre);

/// <summary>The regions of segments, to and from their saved form.</summary>
internal static class RegionsFormat
{
    private const string Member = nameof(SavedResult.Regions);

    public static SavedRegions Save(Regions regions) =>
        new(
            Array.ConvertAll(regions.Coordinates, at => new SavedCoordinate(at.Variable, at.Places)
            {
                Knots = at.Knots,
            }),
            regions.Centres,
            Array.ConvertAll(regions.ClusterOfCentre, cluster => cluster + 1)
        );

    public static Regions Load(SavedRegions saved, Coding space, int clusterCount)
    {
        Check(saved.Centres.Length == saved.ClusterOfCentre.Length, Member);
        Check(saved.ClusterOfCentre.Distinct().Order().SequenceEqual(Enumerable.Range(1, clusterCount)), Member);
        Check(saved.Centres.All(centre => centre?.Length == saved.Coordinates.Length && AreSound(centre)), Member);
        Check(clusterCount == 1 || saved.Coordinates.Length > 0, Member);
        return new(
            Array.ConvertAll(saved.Coordinates, coordinate => Load(coordinate, space)),
            saved.Centres,
            Array.ConvertAll(saved.ClusterOfCentre, cluster => cluster - 1)
        );
    }

    private static Coordinate Load(SavedCoordinate? saved, Coding space)
    {
        Check(saved is not null && saved.Variable >= 0 && saved.Variable < space.Variables.Length, Member);
        VariableCode code = space.Variables[saved.Variable];
        bool fitsItsVariable = saved.Knots is [_, _, ..] knots
            ? code.IsNumeric && knots.Length == saved.Places.Length && knots.Zip(knots[1..]).All(Rises)
            : saved.Knots is null && !code.IsNumeric && saved.Places.Length == code.Categories.Count;
        Check(fitsItsVariable && AreSound(saved.Places), Member);
        return new(saved.Variable, saved.Knots, saved.Places);
    }

    private static bool Rises((double Low, double High) pair) =>
        pair.Low < pair.High && double.IsFinite((pair.High / 2) - (pair.Low / 2));

    private static bool AreSound(double[] places) => places.All(place => Math.Abs(place) <= LargestHeight);
}
