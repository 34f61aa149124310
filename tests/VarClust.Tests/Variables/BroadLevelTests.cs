using VarClust.IO.Kinds;
using VarClust.Variables;
using VarClust.Variables.Automatic;
using VarClust.Variables.Homogeneity;
using VarClust.Variables.Similarity;

namespace VarClust.Tests;

public class BroadLevelTests
{
    private static readonly AutomaticRecipe Fine = new(GroupLevel.Fine);

    // The last table is too wide to link its variables one by one.
    [Theory]
    [InlineData(3, 2, 5, 0.75, 0.85)]
    [InlineData(5, 3, 4, 0.75, 0.85)]
    [InlineData(4, 3, 90, 0.85, 0.45)]
    public void ScalesAreTheGroupsAndTheirFacetsTheSubgroups(
        int scales,
        int facets,
        int items,
        double facetLoading,
        double itemLoading
    )
    {
        Dataset data = Faceted(scales, facets, items, facetLoading, itemLoading, rows: 2000);
        Partition found = Fit(data);
        int[] all = Vectors.Sequence(data.Columns.Count);

        Assert.Equal(all.Select(item => item / (facets * items)), found.Grouping.ClusterOf);
        Assert.Equal(all.Select(item => item / items), Fit(data, Fine).Grouping.ClusterOf);
        Assert.Equal(all.Select(item => (int?)(1 + (item / items % facets))), Members(found).Select(m => m.Subgroup));
        Assert.Equal(
            Fit(data, Fine).Clusters.Select(cluster => ((VariableCluster)cluster).Alpha),
            found.Subgroups.Select(subgroup => subgroup.Alpha)
        );
    }

    [Fact]
    public void LargeTightModulesStayApartThoughTheyCorrelate() =>
        Assert.Equal(12, Fit(Faceted(4, 3, 90)).ClusterCount);

    [Fact]
    public void CategoriesGapsAndMatricesHaveBothLevels()
    {
        Dataset data = Faceted(3, 2, 5);
        var random = new Random(1);
        Column Cut(Column column, int index) =>
            index % 2 == 0 ? column : Tables.Categories(column.Name, Tables.CutInto(4, column.Values.ToArray()));
        double[] Punctured(Column column) =>
            [.. column.Values.ToArray().Select(value => random.NextDouble() < 0.2 ? double.NaN : value)];
        ProximityMatrix matrix = Similarities.Of(data, SimilarityMeasure.Pearson, default, new Work());

        Partition[] found =
        [
            Fit(Tables.Of(data.Columns.Select(Cut))),
            Fit(Tables.OfNumbers([.. data.Columns.Select(Punctured)])),
            (Partition)new AutomaticRecipe().Fit([matrix], new Work()),
        ];
        Assert.All(found, partition => Assert.Equal((3, 6), (partition.ClusterCount, partition.Subgroups.Count)));
    }

    [Fact]
    public void ATableWithOneLevelShowsOne()
    {
        Partition found = Fit(Tables.Planted(new Random(1), 300, 20, 4));
        Assert.Equal(4, found.ClusterCount);
        Assert.Empty(found.Subgroups);
        Assert.All(Members(found), member => Assert.Equal(1, member.Subgroup));
    }

    [Fact]
    public void RightOrWrongItemsUnderAGeneralFactorFallIntoTheirTests()
    {
        var random = new Random(2);
        double[] general = random.Normals(3000);
        double[][] tests = [.. Enumerable.Range(0, 4).Select(_ => Following(general, 0.88, random))];
        double[] Item(int index) => [.. Following(tests[index / 5], 0.7, random).Select(value => value > 0 ? 1.0 : 0)];
        Dataset data = Tables.OfNumbers([.. Enumerable.Range(0, 20).Select(Item)]);

        Assert.InRange(Fit(data, Fine).GroupCount!.Value, 2, 3);
        Assert.Equal(Vectors.Sequence(20).Select(item => item / 5), Fit(data).Grouping.ClusterOf);
    }

    [Fact]
    public void TwoWordingsOfOneScaleAreOneGroup()
    {
        Partition found = Fit(Faceted(1, 2, 20, facetLoading: 0.93));
        Assert.Equal((1, 2), (found.ClusterCount, found.Subgroups.Count));
    }

    [Fact]
    public void AWeakItemJoinsTheBroadGroupOnly()
    {
        var random = new Random(1);
        double[] factor = random.Normals(3000);
        double[] loadings = [0, 0.28, 0.6, 0.6, 0.6, 0.6, 0.6];
        Dataset data = Tables.OfNumbers([.. loadings.Select(loading => Following(factor, loading, random))]);

        Assert.Equal([1, 0, 0, 0, 0, 0, 0], Fit(data).Grouping.ClusterOf);
        Assert.Equal([1, 2, 0, 0, 0, 0, 0], Fit(data, Fine).Grouping.ClusterOf);
        Assert.Equal([1, 2, 1, 1, 1, 1, 1], Members(Fit(data)).Select(member => member.Subgroup));
    }

    [Theory]
    [InlineData(30, 1000, 3, 1)]
    [InlineData(30, 1500, 4, 1)]
    [InlineData(20, 1200, 3, 1)]
    [InlineData(30, 2000, 3.5, 2)]
    public void OneHighSampleDoesNotSplitAModule(int samples, int genes, double high, int modules)
    {
        var random = new Random(genes);
        double[][] factors = [.. Enumerable.Range(0, modules).Select(_ => random.Normals(samples))];
        for (int module = 0; module < modules; module++)
            factors[module][module] = high;
        Dataset data = Tables.OfNumbers([
            .. Enumerable.Range(0, genes).Select(gene => Following(factors[gene % modules], 0.9, random)),
        ]);

        Assert.Equal((modules, modules), (Fit(data).ClusterCount, Fit(data, Fine).ClusterCount));
    }

    // With so few rows the search has many near ties.
    [Fact]
    public void TheOrderOfRowsAndColumnsDoesNotMatter()
    {
        Dataset data = Faceted(6, 4, 15, rows: 25);
        int[] rows = Vectors.Sequence(data.RowCount);
        Column[] columns = [.. data.Columns];
        new Random(1).Shuffle(rows);
        new Random(1).Shuffle(columns);
        Dataset shuffled = Tables.Of(columns.Select(column => column.Take(rows)));
        static IEnumerable<string> Groups(Partition found) =>
            found.Clusters.Select(cluster => string.Join(' ', cluster.Members.Order())).Order();

        Assert.Equal(Groups(Fit(data)), Groups(Fit(shuffled)));
        Assert.Equal(Groups(Fit(data, Fine)), Groups(Fit(shuffled, Fine)));
    }

    [Fact]
    public void ASavedResultKeepsBothLevelsAndItsNumbers()
    {
        Dataset data = Tables.Of([Tables.Numbers("lone", new Random(9).Normals(1000)), .. Faceted(3, 2, 5).Columns]);
        Partition found = Fit(data);
        var work = new Work();
        var loaded = (Partition)ResultFile.FromText(ResultFile.ToText(found, work), typeof(Partition), work);

        Assert.Equal(["lone"], loaded.Clusters[3].Members);
        Assert.Equal(Members(found).Select(member => member.Subgroup), Members(loaded).Select(m => m.Subgroup));
        Assert.Equal(Fit(data, Fine).Grouping.ClusterOf, Fine.LevelOf(loaded, work).Grouping.ClusterOf);
    }

    [Fact]
    public void ATreeAboveItSuggestsNoMoreClustersThanItHasGroups()
    {
        Partition found = Fit(Tables.Sample("decathlon.csv"));
        var above = new AboveClustersRecipe(found.Grouping.ClusterOf).After(found);
        var tree = (Hierarchy)above.Fit(found.Subject.Data!, new Work());
        Assert.Equal(2, tree.SuggestedClusterCount);
    }

    private static double[] Following(double[] factor, double loading, Random random) =>
        [.. factor.Select(value => (loading * value) + (Math.Sqrt(1 - (loading * loading)) * random.Normal()))];

    private static Dataset Faceted(
        int scales,
        int facets,
        int items,
        double facetLoading = 0.75,
        double itemLoading = 0.85,
        int rows = 1000
    )
    {
        var random = new Random(1);
        IEnumerable<double[]> Several(int count, double[] factor, double loading) =>
            Enumerable.Range(0, count).Select(_ => Following(factor, loading, random));
        return Tables.OfNumbers([
            .. Several(scales, random.Normals(rows), 0.3)
                .SelectMany(scale => Several(facets, scale, facetLoading))
                .SelectMany(facet => Several(items, facet, itemLoading)),
        ]);
    }

    private static Partition Fit(Dataset data, AutomaticRecipe? recipe = null) =>
        (Partition)(recipe ?? new AutomaticRecipe()).Fit(data, new Work());

    private static IEnumerable<VariableMember> Members(Partition found) =>
        Vectors.Sequence(found.Subject.Items.Count).Select(((VariableSummary)found.Summary).Member);
}
