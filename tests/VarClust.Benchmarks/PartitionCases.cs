using VarClust.Variables;
using VarClust.Variables.KMeans;
using VarClust.Variables.VarClus;

namespace VarClust.Benchmarks;

internal static class PartitionCases
{
    private const string Group = "partitions";

    public static IEnumerable<Case> All()
    {
        yield return new(Group, "KMeans 100 x 20,000, one start, noise", () =>
            OneStart(Simulated.Uniform(100, 20_000))
        );
        yield return new(Group, "KMeans 100 x 20,000, one start, planted", () =>
            OneStart(Simulated.Planted(100, 20_000, 10))
        );
        yield return new(Group, "VarClus partition 5,000 x 500, planted", () =>
        {
            Dataset data = Simulated.Planted(5000, 500, 20);
            return Within(work => new VarClusPartitionRecipe(new()).Fit(new VariableSubject(data, work), work));
        });
        yield return new(Group, "VarClus tree 5,000 x 500, planted", () =>
        {
            Dataset data = Simulated.Planted(5000, 500, 20);
            return Outcome.Within(Timing.Best(() => Simulated.Tree(new VarClusTreeRecipe(new()), data), out _), 1);
        });
    }

    private static Outcome OneStart(Dataset data) =>
        Within(work => new VariableKMeansRecipe(10, 1, 1).Fit(new VariableSubject(data, work), work));

    private static Outcome Within(Func<Work, Partition> search) =>
        Outcome.Within(Timing.Best(() => search(new Work()), out Partition found), 1) with
        {
            Figure = $"{found.Iterations} passes",
        };
}
