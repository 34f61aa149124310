using VarClust.IO.Kinds;
using VarClust.Observations.Agglomerative;
using VarClust.Observations.Assignment;
using VarClust.Observations.Distances;
using VarClust.Reading.Shaping;
using VarClust.Reading.Shaping.Sources;

namespace VarClust.Tests;

/// <summary>A metric gets the data that it is defined on, and its tree's count and assignments follow it.</summary>
public class OwnMetricTests
{
    private const string WithConstant = "a,b,c\n10,1,0\n10,0,1\n10,2,2\n";
    private const string Gapped = "x,k,o,c,t\n1,7,S,a,u\n,7,L,b,u\n4,7,,a,u\n9,7,M,,u\n2,7,XL,c,u\n";
    private const double Tolerance = 1e-9;

    [Fact]
    [Trait("Category", "Kernel")]
    public void GowerEqualsDaisyWithGapsConstantsAndOrdinals()
    {
        var ordinal = new Dictionary<string, string[]> { ["o"] = ["S", "M", "L", "XL"] };
        Dataset data = Tables.Read(Gapped, new() { Ordinal = ordinal, KeptConstants = KeptConstants.All });
        double[] daisy =
        [
            0.4166666667,
            0.09375,
            0.3333333333,
            0.425,
            0.3333333333,
            0.1111111111,
            0.3333333333,
            0.2083333333,
            0.3125,
            0.3854166667,
        ];
        AssertPairs(daisy, DistanceMetric.Gower, data);
    }

    [Fact]
    public void JaccardEqualsRsBinaryDistanceWithGaps()
    {
        Dataset data = Read("a,b,c,d,e\n1,1,0,0,0\n0,1,1,0,0\n,1,1,1,0\n1,1,,1,0\n", DistanceMetric.Jaccard);
        AssertPairs([2 / 3.0, 2 / 3.0, 1 / 3.0, 1 / 3.0, 2 / 3.0, 0], DistanceMetric.Jaccard, data);
    }

    [Theory]
    [InlineData(DistanceMetric.Cosine, 0.0099)]
    [InlineData(DistanceMetric.ChiSquare, 0.4454)]
    [InlineData(DistanceMetric.Jaccard, 0.6667)]
    [InlineData(DistanceMetric.Gower, 0.3333)]
    [InlineData(DistanceMetric.Canberra, 2)]
    public void AConstantColumnCountsFromAFileADatasetOrASavedOne(DistanceMetric metric, double expected)
    {
        var distance = new DistanceOptions(metric);
        var options = new DataOptions { KeptConstants = distance.KeptConstants };
        var work = new Work();
        Dataset plain = Tables.Read(WithConstant);
        var saved = (Dataset)ResultFile.FromText(ResultFile.ToText(plain, work), typeof(Dataset), work);
        Dataset[] tables =
        [
            Read(WithConstant, metric),
            DatasetBuilder.Refine(plain, options, work),
            DatasetBuilder.Refine(saved, options, work),
        ];

        Assert.All(tables, data => Assert.Equal(expected, distance.MatrixOf(data, work)[0, 1], 4));
        Assert.Empty(work.Warnings());
        Assert.Equal(2, DatasetBuilder.Refine(tables[0], new(), work).Columns.Count);
    }

    [Theory]
    [InlineData("present", "absent", 1, 0)]
    [InlineData("Detected", "Not detected", 1, 0)]
    [InlineData("smoker", "non-smoker", 1, 0)]
    [InlineData("red", "blue", 0.8, 1)]
    public void JaccardKnowsAbsenceOrWarns(string yes, string no, double expected, int warnings)
    {
        var work = new Work();
        Dataset data = Tables.Read($"a,b,c\n{yes},{no},{no}\n{no},{yes},{no}\n{no},{no},{yes}\n{yes},{yes},{no}\n");
        Assert.Equal(expected, new DistanceOptions(DistanceMetric.Jaccard).MatrixOf(data, work)[0, 1], Tolerance);
        Assert.Equal(warnings, work.Warnings().Length);
    }

    [Fact]
    public void RowsWithNothingInCommonAreFarthestApart()
    {
        var work = new Work();
        ProximityMatrix matrix = new DistanceOptions(DistanceMetric.Gower).MatrixOf(
            Tables.Read("x,y\n1,\n,2\n3,5\n"),
            work
        );
        Assert.Equal(1, matrix[0, 1]);
        Assert.Contains("no column in which both", Assert.Single(work.Warnings()));
    }

    [Fact]
    public void TrainingRowsKeepTheirClustersByTheNearestRow()
    {
        Dataset data = Rays(1);
        foreach (DistanceMetric metric in Enum.GetValues<DistanceMetric>())
        {
            Linkage[] linkages = new DistanceOptions(metric).IsCodedEuclidean
                ? [Linkage.Single]
                : [Linkage.Ward, Linkage.Single, Linkage.Average];
            foreach (Linkage linkage in linkages)
            {
                Hierarchy tree = new AgglomerativeRecipe(linkage, new(metric)).Fit(data, new Work());
                Partition cut = tree.Split(metric == DistanceMetric.Jaccard ? 1 : 4, new Work());
                Assert.Equal(cut.Grouping.ClusterOf, Assigner.Assign(cut, data, new Work()));
            }
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ACosineTreeCountsAndAssignsByDirection(bool includeData)
    {
        Hierarchy tree = new AgglomerativeRecipe(Linkage.Average, new(DistanceMetric.Cosine)).Fit(Rays(1), new Work());
        Assert.Equal(3, tree.SuggestedClusterCount);

        var work = new Work();
        int[] clusters = Assigner.Assign(Reloaded(tree, includeData).AsPartition(work), Rays(2), work);
        Assert.Equal(Enumerable.Range(0, clusters.Length).Select(row => row % 3), clusters);
        Assert.Equal(includeData ? 0 : 1, work.Warnings().Length);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ATreeWithConstantColumnsLoads(bool includeData)
    {
        var recipe = new AgglomerativeRecipe(Linkage.Average, new(DistanceMetric.Gower));
        Hierarchy tree = recipe.Fit(
            Tables.Read(Gapped, new() { Categorical = ["o"], KeptConstants = KeptConstants.All }),
            new Work()
        );
        Assert.Equal(5, Reloaded(tree, includeData).Subject.Coding!.Variables.Length);
    }

    [Fact]
    public void AFirstEditionTreeKeepsItsFilledGaps()
    {
        var recipe = new AgglomerativeRecipe(Linkage.Average, new(DistanceMetric.Gower) { IsFirstEdition = true });
        Hierarchy tree = recipe.Fit(Tables.Read("x,y,c\n0,0,a\n0,,\n10,10,b\n0,10,b\n"), new Work());
        double[] fromFirst = new double[4];
        Reloaded(tree, includeData: true).GetDissimilarities(new Work())!.Row(0, fromFirst);
        Assert.Equal(5 / 9.0, fromFirst[1], Tolerance);
    }

    [Fact]
    public void ACutThroughIdenticalRowsWarns()
    {
        var work = new Work();
        Hierarchy tree = new AgglomerativeRecipe(Linkage.Ward, null).Fit(Tables.Read("x\n1\n1\n1\n2\n2\n"), work);
        tree.PartitionAt(2, work);
        Assert.Empty(work.Warnings());
        tree.PartitionAt(3, work);
        Assert.Contains("-ClusterCount 2 ", Assert.Single(work.Warnings()));
    }

    private static Dataset Read(string text, DistanceMetric metric) =>
        Tables.Read(text, new() { KeptConstants = new DistanceOptions(metric).KeptConstants });

    private static Hierarchy Reloaded(Hierarchy tree, bool includeData)
    {
        using var stream = new MemoryStream();
        ResultFile.Write(stream, tree, includeData, new Work());
        return (Hierarchy)ResultFile.Read(stream.ToArray(), "tree.json", new Work());
    }

    // Rows of very different lengths, along three directions in turn.
    private static Dataset Rays(int seed)
    {
        var random = new Random(seed);
        double[] lengths = [.. random.Normals(60).Select(value => Math.Exp(1.5 * value))];
        double[] Along(int axis) =>
            [.. lengths.Select((length, row) => length * ((row % 3 == axis ? 5 : 1) + (0.3 * random.NextDouble())))];
        return Tables.OfNumbers(Along(0), Along(1), Along(2));
    }

    private static void AssertPairs(double[] expected, DistanceMetric metric, Dataset data)
    {
        ProximityMatrix matrix = new DistanceOptions(metric).MatrixOf(data, new Work());
        int pair = 0;
        for (int row = 0; row < data.RowCount; row++)
        {
            for (int other = row + 1; other < data.RowCount; other++)
                Assert.Equal(expected[pair++], matrix[row, other], Tolerance);
        }
    }
}
