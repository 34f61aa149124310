using VarClust.Variables;

namespace VarClust.Benchmarks;

internal static class MapCases
{
    private const string Group = "maps";
    private const int Axes = 5;

    // More than the axes, so that these do not stand apart from the rest.
    private const int Clusters = 10;

    // The peer's solver for a wide table is randomised, and stops early.
    private const double Tolerance = 1e-3;

    public static IEnumerable<Case> All()
    {
        yield return new(Group, "Map 500 x 20,000 / scikit-learn", () => Race(500, 20_000));
        yield return new(Group, "Map 1,000,000 x 50 / scikit-learn", () => Race(1_000_000, 50));
    }

    private static Outcome Race(int rows, int columns)
    {
        Dataset data = Simulated.Planted(rows, columns, Clusters);
        double seconds = Timing.Best(() => Fit(data), out FactorMap map);
        IEnumerable<double> shares = map.Axes.Select(axis => axis.Share);
        return Outcome.FasterThan(seconds, Peer.Run("principal_axes", data, $"{Axes}")?.Agreeing(shares, Tolerance), 1);
    }

    private static FactorMap Fit(Dataset data)
    {
        var work = new Work();
        var coding = Coding.ForVariables(data, work);
        WildRows.Warn(data, coding, work);
        return FactorMap.Principal(data, coding, Axes, work);
    }
}
