using VarClust.Validation.Stability;
using VarClust.Variables.Homogeneity;

namespace VarClust.Benchmarks;

internal static class StabilityCases
{
    private const string Group = "stability";

    public static IEnumerable<Case> All()
    {
        yield return new(Group, "Stability 100 replicates of 100 x 50", () =>
            Outcome.Within(Time(50, Environment.ProcessorCount), 0.1)
        );
        yield return new(Group, "Stability 100 x 500, two threads / one", () =>
        {
            double one = Time(500, threads: 1);
            double two = Time(500, threads: 2);
            return Outcome.FasterThan(two, new PeerResult(one, []), 1.7);
        });
    }

    private static double Time(int columns, int threads)
    {
        Hierarchy tree = Simulated.Tree(new HomogeneityRecipe(), Simulated.Uniform(100, columns));
        return Timing.Best(
            () =>
            {
                var plan = new StabilityPlan(tree, null, perCluster: false, seed: 1);
                return plan.Summarize(plan.Run(0, 100, new Work(threads)), new Work());
            },
            out _
        );
    }
}
