using CsCheck;
using MathNet.Numerics.Statistics;
using VarClust.Variables.Correlation;
using VarClust.Variables.Similarity;

namespace VarClust.Tests;

public class CorrelationTests
{
    private const double Rounding = 1e-14;
    private const double CorrelationTolerance = 1e-12;
    private const double SingularValueTolerance = 1e-10;

    [Theory]
    [InlineData(SimilarityMeasure.Pearson)]
    [InlineData(SimilarityMeasure.Spearman)]
    [InlineData(SimilarityMeasure.Kendall)]
    public void EachMeasureEqualsItsDefinitionOnSharedRowsWithTies(SimilarityMeasure measure)
    {
        static Gen<double[]> Rounded(int rows, int decimals, double gaps) =>
            Any.Normal.Select(value => Math.Round(value, decimals)).WithGaps(gaps).Array[rows];
        Gen<Dataset> tables =
            from rows in Gen.Frequency((1, 15), (4, 50))
            from units in Rounded(rows, decimals: 0, gaps: 0)
            from tenths in Rounded(rows, decimals: 1, gaps: 0)
            from hundredths in Rounded(rows, decimals: 2, gaps: 0)
            from unitsWithGaps in Rounded(rows, decimals: 0, gaps: 1 / 6.0)
            from tenthsWithGaps in Rounded(rows, decimals: 1, gaps: 1 / 6.0)
            select Tables.OfNumbers(units, tenths, hundredths, unitsWithGaps, tenthsWithGaps);
        Property.ForAll(13, tables, data =>
        {
            ProximityMatrix matrix = Similarities.Of(data, measure, default, new Work());
            foreach ((int a, int b) in Naive.Cells(matrix.Size))
            {
                int[] shared = Naive.SharedRows(data, a, b);
                double[] x = data.Columns[a].Take(shared).Values.ToArray();
                double[] y = data.Columns[b].Take(shared).Values.ToArray();
                Assert.Equal(Definition(measure, x, y), matrix[a, b], CorrelationTolerance);
            }
        });
    }

    [Theory]
    [InlineData(CorrelationDissimilarity.Absolute, 0.5)]
    [InlineData(CorrelationDissimilarity.Signed, 1.5)]
    [InlineData(CorrelationDissimilarity.Squared, 0.75)]
    [InlineData(CorrelationDissimilarity.Angle, Math.PI / 3)]
    public void TheDissimilaritiesOfMinusOneHalf(CorrelationDissimilarity dissimilarity, double height) =>
        Assert.Equal(
            height,
            new CorrelationRecipe(SimilarityMeasure.Pearson, dissimilarity, Linkage.Average)
                .Tree(Tables.OfNumbers([1, 2, 3], [3, 1, 2]))
                .Merges[0]
                .Height,
            Rounding
        );

    [Fact]
    public void SquaredCanonicalIsTheTopSingularValueSquared()
    {
        var tables = new AnyTable
        {
            Rows = Gen.Const(60),
            Columns = Gen.Const(5),
            Smallest = (4, 2),
            Categorical = Gen.Const(0.6),
            Missing = Gen.Const(0.05),
            Weighted = Gen.Const(true),
        };
        Property.ForAll(13, tables, data =>
        {
            ProximityMatrix matrix = Similarities.Of(data, SimilarityMeasure.SquaredCanonical, default, new Work());
            double[][][] coded = Naive.Coded(data);
            foreach ((int a, int b) in Naive.Cells(coded.Length))
            {
                double top = Naive.Cross(coded[a], coded[b], Naive.Shares(data)).L2Norm();
                Assert.Equal(top * top, matrix[a, b], SingularValueTolerance);
            }
        });
    }

    [Theory]
    [InlineData(SimilarityMeasure.Pearson)]
    [InlineData(SimilarityMeasure.Kendall)]
    [InlineData(SimilarityMeasure.MutualInformation)]
    public void ColumnsThatShareNoRowAreNamed(SimilarityMeasure measure)
    {
        Dataset data = Tables.Read("x,early,late\n1,1,\n2,3,\n4,2,\n3,,5\n5,,6\n7,,8\n");
        Assert.Contains(
            "'early' and 'late' are present together in no row",
            Assert.Throws<ClusterException>(() => Similarities.Of(data, measure, default, new Work())).Message,
            StringComparison.Ordinal
        );
    }

    private static double Definition(SimilarityMeasure measure, double[] x, double[] y) =>
        measure switch
        {
            SimilarityMeasure.Pearson => Correlation.Pearson(x, y),
            SimilarityMeasure.Spearman => Correlation.Spearman(x, y),
            SimilarityMeasure.Kendall => Concordance(x, y) / Math.Sqrt(Concordance(x, x) * Concordance(y, y)),
            _ => throw new ArgumentOutOfRangeException(nameof(measure), measure, "It is not a correlation."),
        };

    // Concordant pairs of rows, less discordant ones.
    private static double Concordance(double[] x, double[] y) =>
        Naive
            .Pairs(x.Length)
            .Sum(pair => Math.Sign(x[pair.First] - x[pair.Second]) * Math.Sign(y[pair.First] - y[pair.Second]));
}
