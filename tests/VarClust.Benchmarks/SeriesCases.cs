using VarClust.Observations.Segments;
using VarClust.Variables.Automatic;

namespace VarClust.Benchmarks;

/// <summary>How often series get no group where they are independent, and their groups where they have some.</summary>
internal static class SeriesCases
{
    private const int Tables = 100;
    private const int Planted = 3;

    public static IEnumerable<Case> All() =>
        Enum.GetValues<SeriesTables.Kind>()
            .Select(kind => new Case("recovery", $"Series, {kind}", () => Measure(kind)));

    private static Outcome Measure(SeriesTables.Kind kind)
    {
        double ShareRight(int groups, Func<Dataset, bool> isRight) =>
            Enumerable
                .Range(0, Tables)
                .Average(table => isRight(SeriesTables.Draw(kind, groups, new SeededRandom(groups, table))) ? 1 : 0);
        static int? GroupsIn(Dataset data) => ((Partition)new AutomaticRecipe().Fit(data, new Work())).GroupCount;

        double seconds = Timing.Once(() => ShareRight(0, data => GroupsIn(data) == 0), out double none);
        double found = ShareRight(Planted, data => GroupsIn(data) == Planted);
        double oneCluster = ShareRight(0, data => new SegmentRecipe().Fit(data, new Work()).ClusterCount == 1);
        return new(
            seconds,
            null,
            $"none {none:0%}, found {found:0%}, one cluster {oneCluster:0%}",
            "none >= 95%",
            none >= 0.95
        );
    }
}
