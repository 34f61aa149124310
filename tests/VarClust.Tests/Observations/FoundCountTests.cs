using VarClust.Observations.Agglomerative;
using VarClust.Observations.Distances;
using VarClust.Observations.KMeans;
using VarClust.Observations.Segments;
using VarClust.Validation.Consensus;

namespace VarClust.Tests;

public class FoundCountTests
{
    private const int GridSide = 4;
    private const double GridStep = 14;

    private static readonly SegmentRecipe Search = new();

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(12)]
    [InlineData(35)]
    [InlineData(60)]
    public void UnequalClustersAreFoundWhole(int count)
    {
        int[] planted = Labels(count, cluster => 15 + (25 * (cluster % 4)));
        var work = new Work();
        Partition found = Search.Fit(Blobs(planted), work);
        Assert.Equal(planted, found.Grouping.ClusterOf);
        Assert.Contains(count == 1 ? "no clusters" : $"into {count} groups", found.CountReason);
        Assert.Equal(count == 1 ? Separation.None : Separation.Distinct, found.Separation);
        Assert.Empty(work.Warnings());
    }

    [Fact]
    public void ALongTableIsCountedOnASampleAndFittedWhole()
    {
        int[] planted = Labels(5, cluster => 1000 + (2000 * cluster));
        Partition found = Search.Fit(Blobs(planted), new Work());
        Assert.Equal(planted, found.Grouping.ClusterOf);
        Assert.Contains("a sample of 5,000 rows", found.CountReason);
    }

    [Fact]
    public void KMeansWithoutACountTakesTheOneThatIsFound() =>
        Assert.Equal(5, new RowKMeansRecipe(null, false, 2, 1).Fit(Blobs(Labels(5, _ => 30)), new Work()).ClusterCount);

    [Fact]
    public void ASmallGroupIsFoundBesideColumnsThatWouldMisleadKMeans()
    {
        var random = new Random(1);
        int[] planted = Labels(2, cluster => cluster == 0 ? 500 : 25);
        double[] factor = random.Normals(planted.Length);
        double[] Related() => Array.ConvertAll(factor, value => value + (0.5 * random.Normal()));
        var work = new Work();
        Dataset data = Tables.OfNumbers(Blobs(planted).Columns[0].Values.ToArray(), Related(), Related(), Related());
        Assert.Equal(planted, Search.Fit(data, work).Grouping.ClusterOf);
        Assert.Empty(work.Warnings());
    }

    [Theory]
    [InlineData("normal")]
    [InlineData("uniform")]
    [InlineData("skewed")]
    [InlineData("answers")]
    [InlineData("categories")]
    [InlineData("constant")]
    public void ATableWithoutStructureIsOneCluster(string kind)
    {
        var random = new Random(2);
        double[] factor = random.Normals(400);
        double[] Related() => Array.ConvertAll(factor, value => value + random.Normal());
        Column Draw(string name) =>
            kind switch
            {
                "normal" => Tables.Numbers(name, Related()),
                "uniform" => Tables.Numbers(name, Array.ConvertAll(factor, _ => random.NextDouble())),
                "skewed" => Tables.Numbers(name, Array.ConvertAll(Related(), Math.Exp)),
                "answers" => Tables.Numbers(
                    name,
                    Array.ConvertAll(Related(), value => Math.Clamp(Math.Round(value), -2, 2))
                ),
                "categories" => Tables.Categories(name, Array.ConvertAll(factor, _ => random.Next(4))),
                "constant" => Tables.Numbers(name, new double[factor.Length]),
                _ => throw new ArgumentOutOfRangeException(nameof(kind)),
            };

        Assert.Equal(1, Search.Fit(Tables.Of([Draw("a"), Draw("b"), Draw("c")]), new Work()).ClusterCount);
    }

    [Fact]
    public void CopiesWeightsGapsAndNoiseMakeNoClusters()
    {
        var random = new Random(3);
        int[] planted = Labels(4, _ => 60);
        Dataset data = Blobs(planted);
        int[] rows = Vectors.Sequence(data.RowCount);
        Column WithGaps(Column column) =>
            Tables.Numbers(
                column.Name,
                Array.ConvertAll(rows, row => random.Next(10) == 0 ? double.NaN : column.Values[row])
            );

        Dataset[] variants =
        [
            data.Take([.. rows.SelectMany(row => Enumerable.Repeat(row, 1 + (row % 8)))], null, isResample: false),
            Tables.Of(data.Columns, Array.ConvertAll(rows, _ => Math.Exp(random.Normal()))),
            Tables.Of(data.Columns.Select(WithGaps)),
            Tables.Of([.. data.Columns, Tables.Categories("region", Array.ConvertAll(rows, _ => random.Next(4)))]),
            Tables.Of([
                .. data.Columns,
                .. Enumerable.Range(0, 70).Select(i => Tables.Numbers($"n{i}", random.Normals(rows.Length))),
            ]),
        ];
        Assert.All(variants, variant => Assert.Equal(4, Search.Fit(variant, new Work()).ClusterCount));
    }

    [Fact]
    public void CategoriesThatAgreeMakeClusters()
    {
        var random = new Random(4);
        int[] planted = Labels(3, _ => 150);
        Column Draw(int i) =>
            Tables.Categories($"c{i}", Array.ConvertAll(planted, own => random.Next(10) == 0 ? random.Next(3) : own));
        Assert.Equal(3, Search.Fit(Tables.Of(Enumerable.Range(0, 10).Select(Draw)), new Work()).ClusterCount);
    }

    [Fact]
    public void TheThreadsDoNotMatter()
    {
        Dataset data = Tables.Sample("penguins.csv");
        Assert.Equal(
            Search.Fit(data, new Work(1)).Grouping.ClusterOf,
            Search.Fit(data, new Work(3)).Grouping.ClusterOf
        );
    }

    [Fact]
    public void ARefitFindsItsOwnCount()
    {
        Partition found = Search.Fit(Blobs(Labels(3, _ => 30)), new Work());
        Assert.Equal(5, found.Recipe.Refit(Blobs(Labels(5, _ => 30)), new Work()).FixedCount);
    }

    [Theory]
    [InlineData(12)]
    [InlineData(60)]
    public void TreesSuggestMoreThanTen(int count)
    {
        var work = new Work();
        Dataset data = Blobs(Labels(count, _ => 10));
        var ward = new AgglomerativeRecipe(Linkage.Ward, null);
        Hierarchy tree = ward.Fit(data, work);
        Partition cut = tree.Split(count, work);
        Assert.Equal(count, tree.SuggestedClusterCount);
        Assert.Equal(count, ward.Fit([new DistanceOptions().MatrixOf(data, work)], work).SuggestedClusterCount);
        Assert.Equal(count, ConsensusRecipe.Fit([cut, cut], work).SuggestedClusterCount);
    }

    [Fact]
    public void AnIndexThatOnlyDriftsUpIsNotFollowed()
    {
        Dataset line = Tables.OfNumbers(new Random(5).Normals(400));
        Hierarchy tree = new AgglomerativeRecipe(Linkage.Ward, null).Fit(line, new Work());
        Assert.InRange(tree.SuggestedClusterCount, 2, 10);
        Assert.EndsWith("up to 100 it has no clear peak", tree.SuggestionReason);
    }

    [Theory]
    [InlineData(12, true)]
    [InlineData(40, false)]
    public void OnlyAFewDistinctRowsAreSuggestedAsTheClusters(int distinct, bool isSuggested)
    {
        Dataset data = Tables.OfNumbers(Array.ConvertAll(Labels(distinct, _ => 10), label => (double)label));
        Hierarchy tree = new AgglomerativeRecipe(Linkage.Ward, null).Fit(data, new Work());
        Assert.Equal(isSuggested, tree.SuggestedClusterCount == distinct);
    }

    [Fact]
    public void RoundedValuesKeepTheirGaps()
    {
        double[] values = [.. Labels(2, _ => 90).Select((cluster, row) => (8.0 * cluster) + (row % 3))];
        Assert.Equal(2, Search.Fit(Tables.OfNumbers(values), new Work()).ClusterCount);
    }

    private static int[] Labels(int count, Func<int, int> sizeOf) =>
        [.. Enumerable.Range(0, count).SelectMany(cluster => Enumerable.Repeat(cluster, sizeOf(cluster)))];

    /// <summary>Normal clusters on a slanted grid in three dimensions.</summary>
    private static Dataset Blobs(int[] labels)
    {
        var random = new Random(labels.Length);
        double[] Column(Func<int, int> place) =>
            Array.ConvertAll(labels, cluster => (GridStep * place(cluster)) + random.Normal());
        return Tables.OfNumbers(
            Column(cluster => cluster % GridSide),
            Column(cluster => (cluster + (cluster / GridSide)) % GridSide),
            Column(cluster => (cluster + (cluster / GridSide / GridSide)) % GridSide)
        );
    }
}
