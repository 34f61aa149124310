using VarClust.IO.Saving;
using VarClust.Results;
using VarClust.Validation.Stability;
using VarClust.Variables.Homogeneity;
using VarClust.Variables.KMeans;

namespace VarClust.Tests;

public class NoiseStabilityTests
{
    // Hennig's limit, from which a cluster is usually called stable.
    private const double Stable = 0.75;
    private const int Replicates = 20;

    private static readonly Dataset Noise = Tables.OfNumbers(
        Enumerable.Range(0, 10).Select(seed => new Random(100 + seed).Normals(120))
    );

    [Theory]
    [MemberData(nameof(EveryMethod.Defaults), MemberType = typeof(EveryMethod))]
    public void NoMethodCallsNoiseStable(string method)
    {
        ClusterResult result = EveryMethod.RecipeOf(method).Fit(Noise, new Work());
        (PartitionStability[] rows, string[] warnings) = Bootstrap(result, result.HasOneCount ? null : [4]);
        bool isDisowned = warnings.Any(text =>
            text.Contains("even in noise", StringComparison.Ordinal)
            || text.Contains("too high", StringComparison.Ordinal)
        );
        Assert.All(rows, row => Assert.True(isDisowned || row.MeanAdjustedRand < Stable, $"{row.MeanAdjustedRand}"));
    }

    [Fact]
    public void ALopsidedCutOfNoiseGetsAWarning()
    {
        ClusterResult tree = EveryMethod.RecipeOf("RowTree Agglomerative -Linkage Single").Fit(Noise, new Work());
        Assert.Contains("even in noise", Assert.Single(Bootstrap(tree, [2]).Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void NoGroupsLeaveNothingToMeasure()
    {
        (PartitionStability[] rows, string[] warnings) = Bootstrap(
            EveryMethod.RecipeOf("VariablePartition Automatic").Fit(Noise, new Work()),
            null
        );
        Assert.Empty(rows);
        Assert.Contains("no groups", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void BothStagesAreRefitted(bool isTree)
    {
        Dataset wide = Tables.OfNumbers(Enumerable.Range(0, 40).Select(seed => new Random(seed).Normals(60)));
        var first = (Partition)new VariableKMeansRecipe(8, 2, 1).Fit(wide, new Work());
        int[] start = first.Grouping.ClusterOf;
        Recipe second = isTree ? new AboveClustersRecipe(start) : new VariableKMeansRecipe(8, 0, null, start);
        int[]? counts = isTree ? [7] : null;

        Recipe loaded = SavedOptions.Load(SavedOptions.Save(second.After(first)));
        (PartitionStability[] rows, string[] warnings) = Bootstrap(loaded.Fit(wide, new Work()), counts);
        Assert.Equal(Bootstrap(first, null).Rows[0].MeanAdjustedRand, rows[0].MeanAdjustedRand, 0.1);
        Assert.Empty(warnings);

        Assert.Contains(
            "too high",
            Assert.Single(Bootstrap(second.Fit(wide, new Work()), counts).Warnings),
            StringComparison.Ordinal
        );
    }

    private static (PartitionStability[] Rows, string[] Warnings) Bootstrap(ClusterResult result, int[]? counts)
    {
        var work = new Work();
        var plan = new StabilityPlan(result, counts, perCluster: false, seed: 1);
        return ([.. plan.Summarize(plan.Run(0, Replicates, work), work).Cast<PartitionStability>()], work.Warnings());
    }
}
