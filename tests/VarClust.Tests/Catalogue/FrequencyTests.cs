using VarClust.Groupings;
using VarClust.Observations.Profiles;
using VarClust.Reading.Shaping.Sources;
using VarClust.Validation.Indices;
using VarClust.Validation.Stability;

namespace VarClust.Tests;

public class FrequencyTests
{
    private const double Tolerance = 1e-6;

    [Theory, MemberData(nameof(EveryMethod.Names), MemberType = typeof(EveryMethod))]
    public void FrequenciesEqualRepeatedRows(string name)
    {
        var work = new Work();

        // Gaps put a row at a Jaccard distance of 0 from two unlike rows, and the repeated table then parts its copies.
        bool isJaccard = name.EndsWith("Jaccard", StringComparison.Ordinal);
        Dataset table = isJaccard ? EveryMethod.Indicators() : EveryMethod.Fit(name).Subject.Data!;
        var random = new Random(3);
        double[] frequencies = [.. Enumerable.Range(0, table.RowCount).Select(_ => 1.0 + random.Next(3))];
        int[] rowOfCopy = [.. frequencies.SelectMany((frequency, row) => Enumerable.Repeat(row, (int)frequency))];
        Dataset repeatedRows = Tables.Of(table.Columns.Select(column => column.Take(rowOfCopy)));
        ClusterResult counted = EveryMethod.RecipeOf(name).Fit(WithFrequencies(table, frequencies), work);
        ClusterResult repeated = EveryMethod.RecipeOf(name).Fit(repeatedRows, work);

        int count = repeated.ChooseCount(null);
        Assert.Equal(count, counted.ChooseCount(null));
        bool ofRows = counted.Kind == ClusterKind.Observation;
        Assert.Equal(repeated.Cut(count), ofRows ? Rows.Take(counted.Cut(count), rowOfCopy) : counted.Cut(count));
        Partition expected = repeated.AsPartition(work);
        Partition actual = counted.AsPartition(work);
        Assert.Equal(
            expected.Clusters.Select(cluster => cluster.Size),
            actual.Clusters.Select(cluster => cluster.Size)
        );
        AssertSame(PartitionIndices.Measure(expected, null, work), PartitionIndices.Measure(actual, null, work));
        if (counted is Hierarchy tree)
            AssertSame(
                [.. ((Hierarchy)repeated).Merges.TakeLast(3)],
                [.. tree.Merges.TakeLast(3)],
                "Height",
                "Criterion",
                "Size"
            );
        if (ofRows)
            AssertSame(
                Profiler.Profile(repeatedRows, expected.Grouping, work),
                Profiler.Profile(counted.Subject.Data!, actual.Grouping, work)
            );

        double[][] Replicates(Partition cut) => new StabilityPlan(cut, null, false, 1).Run(0, 1, work);
        Assert.Equal(Replicates(expected), Replicates(actual));
    }

    // Frequencies of 1 to 3 hide a term in which one counts twice.
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void LargeUnevenFrequenciesGiveTheGroupsOfRepeatedRows(int seed)
    {
        var random = new Random(seed);
        Dataset table = Tables.Planted(random, 14, 9, 3);
        double[] frequencies = [.. Enumerable.Range(0, table.RowCount).Select(_ => (double)random.Pick(1, 30, 400))];
        int[] rowOfCopy = [.. frequencies.SelectMany((frequency, row) => Enumerable.Repeat(row, (int)frequency))];
        Dataset repeatedRows = Tables.Of(table.Columns.Select(column => column.Take(rowOfCopy)));

        var recipe = new VarClust.Variables.Automatic.AutomaticRecipe();
        var counted = (Partition)recipe.Fit(WithFrequencies(table, frequencies), new Work());
        var repeated = (Partition)recipe.Fit(repeatedRows, new Work());

        Assert.NotEqual(0, repeated.GroupCount);
        Assert.Equal(repeated.Grouping.ClusterOf, counted.Grouping.ClusterOf);
    }

    [Theory]
    [InlineData("VariableTree Homogeneity")]
    [InlineData("VariableTree Bic")]
    [InlineData("VariablePartition Automatic")]
    [InlineData("RowTree Agglomerative")]
    [InlineData("RuleTree Divisive")]
    [InlineData("RowPartition KMeans")]
    public void ABillionRowsAreNotRepeated(string name)
    {
        var work = new Work();
        Dataset table = EveryMethod.Numbers;
        double[] frequencies = [.. Enumerable.Repeat(2e7, table.RowCount)];
        ClusterResult result = EveryMethod.RecipeOf(name).Fit(WithFrequencies(table, frequencies), work);
        Partition cut = result.PartitionAt(result.HasOneCount ? null : 2, work);

        int size = cut.Kind == ClusterKind.Variable ? table.Columns.Count : 1_200_000_000;
        Assert.Equal(size, cut.Clusters.Sum(cluster => cluster.Size));
        double agreement = new StabilityPlan(cut, null, false, 1).Run(0, 1, work)[0][0];
        Assert.InRange(agreement, name.EndsWith("KMeans", StringComparison.Ordinal) ? 0.1 : 0.99, 1);
    }

    [Fact]
    public void DrawsAreMultinomial()
    {
        var random = new SeededRandom(1);
        var strata = new Grouping([0, 0, 0]);
        int[][] draws =
        [
            .. Enumerable.Range(0, 4000).Select(_ => FrequencyDraws.WithReplacement([5e5, 3e5, 2e5], strata, random)),
        ];

        Assert.All(draws, draw => Assert.Equal(1_000_000, draw.Sum()));
        Assert.InRange(draws.Average(draw => draw[1]), 3e5 - 30, 3e5 + 30);
        Assert.InRange(draws.Average(draw => Math.Pow(draw[1] - 3e5, 2)) / (1e6 * 0.3 * 0.7), 0.9, 1.1);
    }

    [Theory]
    [InlineData("1.5")]
    [InlineData("-1")]
    [InlineData("")]
    [InlineData("3000000000")]
    public void ABadFrequencyIsRefused(string cell)
    {
        var options = new DataOptions { FrequencyColumn = "n" };
        Assert.Throws<ClusterException>(() => Tables.Read($"a,b,n\n1,5,2\n4,3,{cell}\n2,9,1\n", options));
    }

    private static Dataset WithFrequencies(Dataset table, double[] frequencies) =>
        new(table.Columns, table.RowLabels, table.Origin with { FrequencyColumn = "n" }) { Weights = frequencies };

    private static void AssertSame(object[] expected, object[] actual, params string[] only)
    {
        Assert.Equal(expected.Length, actual.Length);
        foreach ((object first, object second) in expected.Zip(actual))
        {
            foreach (
                var property in first.GetType().GetProperties().Where(p => only.Length == 0 || only.Contains(p.Name))
            )
            {
                (object? wanted, object? found) = (property.GetValue(first), property.GetValue(second));
                bool isSame = (wanted, found) is (double x, double y)
                    ? Math.Abs(x - y) <= Tolerance * (1 + Math.Abs(x))
                    : Equals(wanted, found);
                Assert.True(isSame, $"{property.Name} is {found}, and {wanted} for the repeated rows.");
            }
        }
    }
}
