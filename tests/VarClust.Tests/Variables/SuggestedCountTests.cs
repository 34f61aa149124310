using CsCheck;
using VarClust.Variables;
using VarClust.Variables.Homogeneity;
using VarClust.Variables.Similarity;
using VarClust.Variables.Spaces;
using VarClust.Variables.VarClus;

namespace VarClust.Tests;

/// <summary>The limit on the second eigenvalue, in every method that stops by it.</summary>
public class SuggestedCountTests
{
    private const double EigenvalueTolerance = 1e-9;
    private const string Pointer = "Get-VariablePartition";
    private const int RowCount = 400;

    [Fact]
    public void TheSecondEigenvalueEqualsTheNaiveOneInBothSpaces()
    {
        var tables = new AnyTable
        {
            Rows = Gen.OneOf(12, 60),
            Columns = Gen.OneOf(2, 3, 8, 60),
            Categorical = Gen.OneOf(0.4, 1),
            Missing = Gen.OneOf(0, 0.2),
            Weighted = Gen.Bool,
        };
        Property.ForAll(40, tables, data =>
        {
            int[] all = Vectors.Sequence(data.Columns.Count);
            Coding coding = Coding.ForVariables(data, new Work());
            var columns = new StandardizedColumns(data, coding);
            VariableSpace[] spaces =
            [
                new ScoreSpace(coding, columns, new Work()),
                new CorrelationSpace(coding, Gram.Of(columns, new Work())),
            ];
            foreach (VariableSpace space in spaces)
            {
                Block block = space.Create(all, VariableSpace.VectorTolerance);
                double second = space.QuantifiedSecondValue(block);
                new NaiveSecondEigenvalue(data).AssertIsLargest([all], second, EigenvalueTolerance);
                Assert.InRange(second, 0, space.SecondValue(block) + EigenvalueTolerance);
            }
        });
    }

    [Theory]
    [InlineData("copy")]
    [InlineData("nested")]
    [InlineData("copy with gaps")]
    public void ACategoryAndWhatFollowsFromItAreOneThing(string kind)
    {
        var random = new Random(1);
        int[] states = [.. Enumerable.Range(0, RowCount).Select(_ => random.Next(12))];
        int[] WithGaps() => Array.ConvertAll(states, state => random.Next(5) == 0 ? Column.MissingCode : state);
        int[][] pair = kind switch
        {
            "copy" => [states, Array.ConvertAll(states, state => 11 - state)],
            "nested" => [states, Array.ConvertAll(states, state => state / 3)],
            "copy with gaps" => [WithGaps(), WithGaps()],
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };
        Dataset data = Tables.Of([
            .. Tables.Planted(random, RowCount, columns: 6, clusters: 2).Columns,
            Tables.Categories("first", pair[0]),
            Tables.Categories("second", pair[1]),
        ]);
        AssertEveryMethodFinds([0, 1, 0, 1, 0, 1, 2, 2], data);
    }

    [Fact]
    public void AnswersReadAsCategoriesFallIntoTheirScales()
    {
        Dataset numbers = Tables.Planted(new Random(1), RowCount, columns: 20, clusters: 4);
        Dataset answers = Tables.Of(
            numbers.Columns.Select(column => Tables.Categories(column.Name, Tables.CutInto(5, [.. column.Values])))
        );
        AssertEveryMethodFinds([.. Enumerable.Range(0, 20).Select(column => column % 4)], answers);
    }

    [Fact]
    public void ABalancedDesignHidesNoSecondDimension()
    {
        int[] rows = Vectors.Sequence(RowCount);
        Column dose = Tables.Numbers("dose", [.. rows.Select(row => (double)(row % 5))]);
        Column plot = Tables.Categories("plot", [.. rows.Select(row => row / 5 % 4)]);
        Dataset data = Tables.Of([dose, dose, dose, plot, plot]);
        AssertEveryMethodFinds([0, 0, 0, 1, 1], data);

        var whole = (VariableCluster)new HomogeneityRecipe().Tree(data).Split(1, new Work()).Clusters[0];
        Assert.Equal(2, whole.SecondEigenvalue!.Value, EigenvalueTolerance);
    }

    [Fact]
    public void AnUnrelatedCategoryIsNoMoreADimensionThanAnUnrelatedNumber()
    {
        var random = new Random(1);
        Dataset groups = Tables.Planted(random, RowCount, columns: 6, clusters: 2);
        int[] codes = [.. Enumerable.Range(0, RowCount).Select(_ => random.Next(6))];
        Column[] unrelated = [Tables.Categories("category", codes), Tables.Numbers("number", random.Normals(RowCount))];
        Assert.All(unrelated, column =>
            Assert.Equal(2, new HomogeneityRecipe().Tree(Tables.Of([.. groups.Columns, column])).SuggestedClusterCount)
        );
    }

    [Theory]
    [InlineData("decathlon.csv", 3)]
    [InlineData("penguins.csv", 2)]
    public void TheSamplesGetTheirCounts(string sample, int count) =>
        Assert.Equal(count, new HomogeneityRecipe().Tree(Tables.Sample(sample)).SuggestedClusterCount);

    [Theory]
    [InlineData(40, 240, 4)]
    [InlineData(1000, 20, 20)]
    public void EveryMethodSaysWhenChanceCouldPassTheLimit(int rows, int columns, int factors)
    {
        Dataset data = Tables.Planted(new Random(1), rows, columns, factors, noise: 1);
        Assert.All(Trees(data), tree => Assert.Contains(Pointer, tree.SuggestionReason));
        Assert.Contains(Pointer, Assert.Single(VarClusWarnings(data, new StoppingRule())));
    }

    [Fact]
    public void LeavesThatPassTheLimitAreBlamedOnChanceOnlyIfItCouldBe()
    {
        Dataset data = Tables.Planted(new Random(1), rows: 40, columns: 240, clusters: 4, noise: 1);
        string Reason(int leaves) =>
            new AboveClustersRecipe([.. Enumerable.Range(0, 240).Select(column => column % leaves)])
                .Tree(data)
                .SuggestionReason;
        Assert.Matches($"^the leaves.*{Pointer}", Reason(4));
        Assert.Matches("^the leaves.*above 1$", Reason(2));
    }

    [Fact]
    public void ARuleThatAsksForACountOrForTightClustersGetsNoWarning()
    {
        Dataset noise = Tables.Planted(new Random(1), RowCount, columns: 20, clusters: 20);
        StoppingRule[] rules =
        [
            new(ClusterCount: 4),
            new(MaximumEigenvalue: 1, ClusterCount: 4),
            new(MaximumEigenvalue: 0.7),
            new(MinimumProportion: 0.5),
        ];
        foreach (StoppingRule rule in rules)
        {
            Assert.Empty(VarClusWarnings(noise, rule));
            Assert.DoesNotContain(Pointer, new VarClusTreeRecipe(rule).Tree(noise).SuggestionReason);
        }
    }

    [Fact]
    public void AMatrixKnowsOfChanceOnlyWithItsSampleSize()
    {
        Dataset noise = Tables.Planted(new Random(1), RowCount, columns: 20, clusters: 20);
        ProximityMatrix matrix = Similarities.Of(noise, SimilarityMeasure.Pearson, default, new Work());
        string Reason(int? sampleSize)
        {
            var given = new ProximityMatrix(matrix.Kind, matrix.Items, matrix.ToCorrelations(), "given", sampleSize);
            return new HomogeneityRecipe().Fit([given], new Work()).SuggestionReason;
        }

        Assert.Contains(Pointer, Reason(RowCount));
        Assert.Equal("the fewest with no second eigenvalue above 1", Reason(null));
    }

    private static void AssertEveryMethodFinds(int[] expected, Dataset data)
    {
        foreach (Hierarchy tree in Trees(data))
        {
            Assert.Equal(expected, tree.Cut(tree.SuggestedClusterCount));
            Assert.DoesNotContain(Pointer, tree.SuggestionReason);
        }

        var work = new Work();
        Partition found = new VarClusPartitionRecipe(new()).Fit(new VariableSubject(data, work), work);
        Assert.Equal(expected, found.Grouping.ClusterOf);
        Assert.Empty(work.Warnings());
    }

    private static Hierarchy[] Trees(Dataset data) =>
        [
            new HomogeneityRecipe().Tree(data),
            new AboveClustersRecipe(Vectors.Sequence(data.Columns.Count)).Tree(data),
            new VarClusTreeRecipe(new()).Tree(data),
        ];

    private static string[] VarClusWarnings(Dataset data, StoppingRule rule)
    {
        var work = new Work();
        new VarClusPartitionRecipe(rule).Fit(new VariableSubject(data, work), work);
        return work.Warnings();
    }
}
