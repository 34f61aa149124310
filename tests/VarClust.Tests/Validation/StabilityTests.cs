using VarClust.Observations.Agglomerative;
using VarClust.Results;
using VarClust.Validation.Stability;
using VarClust.Variables.Homogeneity;

namespace VarClust.Tests;

public class StabilityTests
{
    [Theory]
    [MemberData(nameof(EveryMethod.Names), MemberType = typeof(EveryMethod))]
    public void EveryMethodSurvivesVanishingColumnsAndRepeatsOnAnyThreads(string method)
    {
        foreach (bool perCluster in new[] { false, true })
        {
            var plan = new StabilityPlan(EveryMethod.Fit(method), null, perCluster, 7);
            double[][] alone = plan.Run(0, 12, new Work(1));
            Assert.Equal(alone, plan.Run(0, 12, new Work(4)));
            Assert.Equal(alone[5..9], plan.Run(5, 4, new Work()));
            Assert.All(alone, values => Assert.Equal(0, values[^1]));
            Assert.All(alone.SelectMany(values => values), value => Assert.InRange(value, -1, 1));
        }
    }

    [Fact]
    public void PlantedClustersAreStableAndNoiseIsNot()
    {
        var random = new Random(1);
        Dataset blobs = Tables.OfNumbers([
            .. Enumerable
                .Range(0, 4)
                .Select(j =>
                    Enumerable.Range(0, 120).Select(row => (row % 4 == j ? 12 : 0) + random.Normal()).ToArray()
                ),
        ]);
        Dataset noise = Tables.Planted(random, 120, 16, 16);
        Assert.InRange(MeanAtFour(new HomogeneityRecipe().Tree(Tables.Planted(random, 120, 16, 4))), 0.98, 1);
        Assert.InRange(MeanAtFour(new AgglomerativeRecipe(Linkage.Ward, new()).Fit(blobs, new Work())), 0.98, 1);
        Assert.InRange(MeanAtFour(new HomogeneityRecipe().Tree(noise)), -0.1, 0.5);
        Assert.InRange(MeanAtFour(new AgglomerativeRecipe(Linkage.Ward, new()).Fit(noise, new Work())), -0.1, 0.5);
    }

    [Theory]
    [InlineData("VariableTree Homogeneity")]
    [InlineData("VariableTree BayesCorr")]
    [InlineData("VariableTree Correlation -Dissimilarity Angle")]
    [InlineData("RowTree Agglomerative")]
    [InlineData("RowTree Agglomerative -Metric Mahalanobis")]
    [InlineData("RuleTree Divisive")]
    public void ResamplingThroughWeightsEqualsRepeatingTheRows(string method) => Seeded.ForAll(4, random =>
        {
            Recipe recipe = EveryMethod.Fit(method).Recipe;
            Dataset data = Tables.Mixed(random, 50, 7, categorical: 0);
            int seed = random.Next();
            (Dataset weighted, int[] distinct) = new Resampler(data, Resampling.Weights).Draw(new SeededRandom(seed));
            (Dataset repeated, int[] all) = new Resampler(data, Resampling.Repeats).Draw(new SeededRandom(seed));
            int[] expected = recipe.Refit(repeated, new Work()).Cut(4);
            Assert.Equal(
                expected.Length == 7
                    ? expected
                    : Rows.Take(expected, [.. distinct.Select(row => Array.IndexOf(all, row))]),
                recipe.Refit(weighted, new Work()).Cut(4)
            );
        });

    [Fact]
    public void ASubsampleRepeatsNoRow()
    {
        int[] rows = new Resampler(
            EveryMethod.Table,
            EveryMethod.Fit("VariableTree MutualInformation").Recipe.Resampling
        )
            .Draw(new SeededRandom(1))
            .Rows;
        Assert.Equal((38, 38), (rows.Length, rows.Distinct().Count()));
    }

    [Fact]
    public void ARowSummarisesItsReplicatesAsRDoes()
    {
        var row = new PartitionStability(2, [1, 0.2, 0.4, 0], 1);
        Assert.Equal(
            [0.4, 0.432049, 0.15, 0.3, 0.55],
            new[]
            {
                row.MeanAdjustedRand,
                row.StandardDeviation!.Value,
                row.LowerQuartile,
                row.Median,
                row.UpperQuartile,
            }.Select(value => Math.Round(value, 6))
        );
    }

    private static double MeanAtFour(ClusterTree tree)
    {
        var plan = new StabilityPlan(tree, [4], perCluster: false, 1);
        return ((PartitionStability)plan.Summarize(plan.Run(0, 40, new Work()), new Work())[0]).MeanAdjustedRand;
    }
}
