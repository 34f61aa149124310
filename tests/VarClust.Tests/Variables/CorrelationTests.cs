using MathNet.Numerics.Statistics;
using VarClust.Variables.Correlation;
using VarClust.Variables.Information;
using VarClust.Variables.Similarity;
using VarClust.Variables.Spaces;

namespace VarClust.Tests;

public class CorrelationTests
{
    [Theory]
    [InlineData(SimilarityMeasure.Pearson)]
    [InlineData(SimilarityMeasure.Spearman)]
    [InlineData(SimilarityMeasure.Kendall)]
    public void EachMeasureEqualsItsDefinitionOnSharedRowsWithTies(SimilarityMeasure measure) =>
        Seeded.ForAll(10, random =>
        {
            double[][] columns =
            [
                .. Enumerable
                    .Range(0, 5)
                    .Select(j =>
                        random
                            .Normals(50)
                            .Select(x => j > 2 && random.Next(6) == 0 ? double.NaN : Math.Round(x, j % 3))
                            .ToArray()
                    ),
            ];
            ProximityMatrix matrix = Similarities.Of(Tables.OfNumbers(columns), measure, default, new Work());
            for (int cell = 0; cell < 25; cell++)
            {
                (double X, double Y)[] rows =
                [
                    .. columns[cell / 5].Zip(columns[cell % 5]).Where(row => !double.IsNaN(row.First + row.Second)),
                ];
                (int X, int Y)[] signs =
                [
                    .. rows.SelectMany(a => rows.Select(b => (Math.Sign(a.X - b.X), Math.Sign(a.Y - b.Y)))),
                ];
                double expected =
                    measure == SimilarityMeasure.Kendall
                        ? signs.Sum(s => s.X * s.Y) / Math.Sqrt(signs.Sum(s => s.X * s.X) * signs.Sum(s => s.Y * s.Y))
                    : measure == SimilarityMeasure.Spearman
                        ? Correlation.Spearman(rows.Select(row => row.X), rows.Select(row => row.Y))
                    : Correlation.Pearson(rows.Select(row => row.X), rows.Select(row => row.Y));
                Assert.Equal(expected, matrix[cell / 5, cell % 5], 1e-12);
            }
        });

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
            1e-14
        );

    [Fact]
    public void SquaredCanonicalIsTheTopSingularValueSquared() => Seeded.ForAll(10, random =>
        {
            Dataset data = Tables.Mixed(random, 60, 5, categorical: 0.6, missing: 0.05, weighted: true);
            ProximityMatrix matrix = Similarities.Of(data, SimilarityMeasure.SquaredCanonical, default, new Work());
            double[][][] coded = Naive.Coded(data);
            Assert.All(Enumerable.Range(0, 25), cell =>
                Assert.Equal(
                    Math.Pow(Naive.Cross(coded[cell / 5], coded[cell % 5], Naive.Shares(data)).L2Norm(), 2),
                    matrix[cell / 5, cell % 5],
                    1e-10
                )
            );
        });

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
}
