using VarClust.Observations.Agglomerative;
using VarClust.Observations.Divisive;

namespace VarClust.Benchmarks;

internal static class RowCases
{
    private const string Group = "rows";
    private const double HeightTolerance = 1e-9;

    // The peer's thresholds are single precision, which can move a few rows.
    private const double InertiaTolerance = 1e-5;

    public static IEnumerable<Case> All()
    {
        yield return new(Group, "Divisive 1,000,000 x 10 / scikit-learn", () =>
        {
            Dataset data = Simulated.Uniform(1_000_000, 10);
            double seconds = Timing.Best(
                () => new DivisiveRecipe(15, NoScale: true).Fit(data, new Work()),
                out DivisiveTree tree
            );

            return Outcome.FasterThan(
                seconds,
                Peer.Run("regression_tree", data)?.Agreeing([tree.Splits[^1].ExplainedInertia], InertiaTolerance),
                8
            );
        });

        foreach (Linkage linkage in new[] { Linkage.Single, Linkage.Complete, Linkage.Average, Linkage.Ward })
        {
            yield return new(Group, $"{linkage} 20,000 x 10 / fastcluster", () =>
            {
                Dataset data = Simulated.Uniform(20_000, 10);
                double seconds = Timing.Best(() => Fit(data, linkage), out Hierarchy tree);
                return Outcome.FasterThan(
                    seconds,
                    Peer.Run("row_linkage", data, linkage.ToString().ToLowerInvariant())
                        ?.Agreeing(tree.Merges.Select(merge => merge.Height), HeightTolerance),
                    2
                );
            });
        }
    }

    public static Hierarchy Fit(Dataset data, Linkage linkage) =>
        new AgglomerativeRecipe(linkage, new(NoScale: true)).Fit(data, new Work());
}
