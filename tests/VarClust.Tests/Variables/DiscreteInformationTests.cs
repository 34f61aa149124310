using VarClust.Variables;
using VarClust.Variables.Information;
using VarClust.Variables.Similarity;

namespace VarClust.Tests;

public class DiscreteInformationTests
{
    private const int RowCount = 300;

    // Ways to record a normal value: 0/1, a rating, a count, zero-inflated, capped, and on a fine grid.
    private static readonly Func<double, double>[] Recordings =
    [
        x => x > 0.3 ? 1 : 0,
        x => Math.Clamp(Math.Round(x), -2, 2),
        x => Math.Floor(Math.Exp(x)),
        x => Math.Max(0, x - 0.3),
        x => Math.Min(0, x),
        x => Math.Round(5 * x),
    ];

    [Theory]
    [InlineData(InformationEstimator.Kernel)]
    [InlineData(InformationEstimator.Knn)]
    public void EstimatesLieBetweenZeroAndEachEntropy(InformationEstimator estimator) => Seeded.ForAll(8, random =>
        {
            double[] hidden = random.Normals(RowCount);
            int[] codes = [.. hidden.Select(_ => random.Next(60))];
            Dataset data = Tables.Of([
                .. Recordings.Select((record, i) => Tables.Numbers($"V{i}", [.. hidden.Select(record)])),
                Tables.Categories("Many", codes),
                Tables.Categories("Copy", codes),
            ]);
            ProximityMatrix matrix = Similarities.Of(data, SimilarityMeasure.MutualInformation, estimator, new Work());
            foreach ((int a, int b) in Naive.Pairs(matrix.Size))
                Assert.InRange(matrix[a, b], 0, Math.Min(Entropy(data.Columns[a]), Entropy(data.Columns[b])) + 1e-12);
            Assert.True(matrix[6, 7] > 1);
        });

    [Theory]
    [InlineData(InformationEstimator.Kernel, Linkage.Average)]
    [InlineData(InformationEstimator.Kernel, Linkage.Single)]
    [InlineData(InformationEstimator.Kernel, Linkage.Complete)]
    [InlineData(InformationEstimator.Kernel, Linkage.Joint)]
    [InlineData(InformationEstimator.Knn, Linkage.Average)]
    [InlineData(InformationEstimator.Knn, Linkage.Joint)]
    public void ARelatedPairOutranksNoise(InformationEstimator estimator, Linkage linkage) =>
        Seeded.ForAll(12, random =>
        {
            double[] hidden = random.Normals(RowCount);
            double[] Related() => [.. hidden.Select(x => x + (0.4 * random.Normal())).Select(random.Pick(Recordings))];
            double[][] noise = [.. Recordings.Select(record => random.Normals(RowCount).Select(record).ToArray())];
            Dataset data = Tables.OfNumbers([Related(), Related(), random.Normals(RowCount), .. noise]);
            Hierarchy tree = new InformationRecipe(estimator, linkage).Tree(data);
            Assert.Equal((0, 1), (tree.Merges[0].Left, tree.Merges[0].Right));
            Assert.All(tree.Merges.Skip(1), merge => Assert.InRange(merge.Criterion, -0.05, 0.2));
        });

    [Fact]
    public void ANegativePairLeavesOtherHeightsAlone()
    {
        var values = new Matrix<double>(3, 3);
        values[0, 1] = values[1, 0] = 0.5;
        values[0, 2] = values[2, 0] = -2;
        var matrix = new ProximityMatrix(ProximityKind.Similarity, LabelList.Numbered(3), values, "test");
        Hierarchy tree = new InformationRecipe(default, Linkage.Average).Fit([matrix], new Work());
        Assert.Equal(1 - Math.Sqrt(1 - Math.Exp(-1)), tree.Merges[0].Height, 1e-12);
    }

    [Fact]
    public void ALongTableOfFlagsIsCountedWithoutAWarning()
    {
        var random = new Random(1);
        double[] Flags() => [.. Enumerable.Range(0, 300_000).Select(_ => (double)random.Next(2))];
        var work = new Work(1);
        var subject = new VariableSubject(Tables.OfNumbers(Flags(), Flags()), work);
        Assert.InRange(new MutualInformation(subject, default).AllPairs(work)[0, 1], 0, 1e-4);
        Assert.Empty(work.Warnings());
    }

    private static double Entropy(Column column)
    {
        if (!column.IsNumeric)
            return NaiveInformation.Entropy(column.Codes);

        double[] values = column.Values.ToArray();
        return NaiveInformation.Entropy(Array.ConvertAll(values, value => Array.IndexOf(values, value)));
    }
}
