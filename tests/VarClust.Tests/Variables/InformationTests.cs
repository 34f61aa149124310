using CsCheck;
using VarClust.Variables;
using VarClust.Variables.Correlation;
using VarClust.Variables.Information;
using VarClust.Variables.Similarity;
using static VarClust.Tests.NaiveInformation;

namespace VarClust.Tests;

public class InformationTests
{
    private const double EntropyTolerance = 1e-8;

    [Fact]
    [Trait("Category", "Kernel")]
    public void TheKernelEntropyEqualsItsFormula()
    {
        Gen<double[][]> samples =
            from rows in Gen.OneOf(7, 41, 130, 301, 415)
            from count in Gen.Int[1, 5]
            from firstCell in Gen.OneOf(0.5, 1e4)
            from columns in Kojadinovic.AnyFirst(rows, count)
            select (double[][])
                [
                    [firstCell, .. columns[0][1..]],
                    .. columns[1..],
                ];
        Property.ForAll(16, samples, columns =>
        {
            double Estimate(Work work) => KernelEntropy.Of(new Sphering(columns), work);
            Assert.Equal(Entropy(columns), Estimate(new Work()), EntropyTolerance);
            Assert.Equal(Estimate(new Work(1)), Estimate(new Work(4)));
        });
    }

    [Theory]
    [InlineData(InformationEstimator.Kernel)]
    [InlineData(InformationEstimator.Knn)]
    public void JointMergesAreTheBestByTheFormula(InformationEstimator estimator) =>
        Property.ForAll(4, Kojadinovic.AnyFirst(rows: 50, columns: 6), columns =>
        {
            double[][] Pick(int[] set) => [.. set.Select(variable => columns[variable])];
            double Information(int[] a, int[] b) =>
                estimator == InformationEstimator.Knn
                    ? Kraskov(Pick(a), Pick(b))
                    : Entropy(Pick(a)) + Entropy(Pick(b)) - Entropy(Pick([.. a, .. b]));
            Hierarchy tree = new InformationRecipe(estimator, Linkage.Joint).Tree(Tables.OfNumbers(columns));
            Naive.AssertGreedy(tree.Shape, (a, b) => -Information(a, b), step => -step.Criterion, EntropyTolerance);
        });

    [Fact]
    public void MixedPairsWithGapsEqualTheirFormulas()
    {
        static double Formula(Column a, Column b) =>
            (a.IsNumeric, b.IsNumeric) switch
            {
                (true, true) => Entropy([
                    [.. a.Values],
                ])
                    + Entropy([
                        [.. b.Values],
                    ])
                    - Entropy([
                        [.. a.Values],
                        [.. b.Values],
                    ]),
                (true, false) => Ross(b.Codes, [.. a.Values]),
                (false, true) => Ross(a.Codes, [.. b.Values]),
                (false, false) => PlugIn(a.Codes, b.Codes),
            };

        // The formulas take no ties.
        var tables = new AnyTable
        {
            Rows = Gen.Const(120),
            Columns = Gen.Const(5),
            Smallest = (20, 2),
            Categorical = Gen.Const(0.5),
            Missing = Gen.Const(0.1),
            Decimals = 12,
        };
        Property.ForAll(13, tables, data =>
        {
            ProximityMatrix matrix = Similarities.Of(
                data,
                SimilarityMeasure.MutualInformation,
                InformationEstimator.Kernel,
                new Work()
            );
            foreach ((int a, int b) in Naive.Pairs(matrix.Size))
            {
                int[] rows = Naive.SharedRows(data, a, b);
                double expected = Formula(data.Columns[a].Take(rows), data.Columns[b].Take(rows));
                double ceiling = new[] { a, b }.Min(variable =>
                    data.Columns[variable].IsNumeric
                        ? double.MaxValue
                        : Entropy(data.Columns[variable].Take(rows).Codes)
                );
                Assert.Equal(Math.Min(expected, ceiling), matrix[a, b], EntropyTolerance);
            }
        });
    }

    [Theory]
    [InlineData(Linkage.Joint, 100)]
    [InlineData(Linkage.Average, 100)]
    [InlineData(Linkage.Joint, 400)]
    [InlineData(Linkage.Average, 400)]
    public void ThePapersPlantedPartitionsAreFound(Linkage linkage, int rows) => Seeded.ForAll(5, random =>
        {
            var recipe = new InformationRecipe(InformationEstimator.Kernel, linkage);
            Assert.Equal(
                Kojadinovic.FirstPlanted,
                recipe.Tree(Tables.OfNumbers(Kojadinovic.First(random, rows))).Cut(3)
            );
            Assert.Equal(
                Kojadinovic.ThirdPlanted,
                recipe.Tree(Tables.OfNumbers(Kojadinovic.Third(random, rows))).Cut(3)
            );
        });

    [Fact]
    public void AverageFindsTheUnionOfEighteenAndJointWarns() => Seeded.ForAll(5, random =>
        {
            Dataset data = Tables.OfNumbers([.. Kojadinovic.First(random, 100), .. Kojadinovic.Third(random, 100)]);
            Assert.Equal(
                [.. Kojadinovic.FirstPlanted, .. Kojadinovic.ThirdPlanted.Select(cluster => cluster + 3)],
                new InformationRecipe(default, Linkage.Average).Tree(data).Cut(6)
            );
            var work = new Work();
            new InformationRecipe(default, Linkage.Joint).Tree(data, work);
            Assert.Contains("unreliable", Assert.Single(work.Warnings()), StringComparison.Ordinal);
        });

    [Fact]
    public void CorrelationFailsOnTheFirstProblem()
    {
        // X6 and X7 are uncorrelated with their own groups, so they join at a height near 1, and rightly only by luck.
        int right = 0;
        Seeded.ForAll(40, random =>
        {
            Hierarchy tree = new CorrelationRecipe(SimilarityMeasure.Pearson, default, Linkage.Average).Tree(
                Tables.OfNumbers(Kojadinovic.First(random, 1600))
            );
            Assert.True(tree.Merges[4].Height > 0.8);
            Assert.NotEqual(Kojadinovic.FirstPlanted, tree.Cut(tree.SuggestedClusterCount));
            right += tree.Cut(3).SequenceEqual(Kojadinovic.FirstPlanted) ? 1 : 0;
        });
        Assert.InRange(right, 0, 19);
    }

    [Fact]
    public void PairwiseValuesAreNearThePapersTable()
    {
        const double SamplingErrorInBits = 0.15;
        var bits = new Dictionary<(int, int), double>
        {
            [(0, 1)] = 1.61,
            [(0, 2)] = 1.23,
            [(1, 2)] = 0.72,
            [(3, 4)] = 2.75,
            [(3, 5)] = 1.11,
            [(4, 5)] = 0.64,
            [(6, 7)] = 1.37,
            [(6, 8)] = 1.03,
            [(7, 8)] = 1.19,
        };
        ProximityMatrix matrix = Similarities.Of(
            Tables.OfNumbers(Kojadinovic.First(new Random(1), 1600)),
            SimilarityMeasure.MutualInformation,
            default,
            new Work()
        );
        foreach ((int b, int a) in Naive.Pairs(matrix.Size))
            Assert.Equal(bits.GetValueOrDefault((a, b)), matrix[a, b] / Math.Log(2), SamplingErrorInBits);
    }

    [Theory]
    [InlineData(InformationEstimator.Kernel, Linkage.Average)]
    [InlineData(InformationEstimator.Kernel, Linkage.Joint)]
    [InlineData(InformationEstimator.Knn, Linkage.Average)]
    [InlineData(InformationEstimator.Knn, Linkage.Joint)]
    public void DuplicatesAndCountersGiveFiniteRightAnswers(InformationEstimator estimator, Linkage linkage)
    {
        var random = new Random(1);
        double[] Counter() => [.. Enumerable.Range(0, 400).Select(_ => Math.Max(0, random.Next(-3, 5) + 0.0))];
        double[] first = Counter();
        double[] second = Counter();
        Hierarchy tree = new InformationRecipe(estimator, linkage).Tree(
            Tables.OfNumbers(first, second, [.. first.Select(x => 3 - x)], [.. second.Select(x => (x - 2) * (x - 2))])
        );
        double entropy = Entropy(Array.ConvertAll(first, count => (int)count));
        Assert.Equal((0, 2), (tree.Merges[0].Left, tree.Merges[0].Right));
        Assert.InRange(tree.Merges[0].Criterion, entropy - 0.03, entropy);
        Assert.Equal([0, 1, 0, 1], tree.Cut(2));
        Assert.All(tree.Merges, merge => Assert.True(double.IsFinite(merge.Criterion + merge.Height)));
    }

    [Fact]
    public void ALongKernelRunNamesKnnBeforeItStarts()
    {
        var work = new Work(1, new CancellationToken(canceled: true));
        var information = new MutualInformation(
            new VariableSubject(Tables.Planted(new Random(1), 300_000, 2, 1), new Work()),
            InformationEstimator.Kernel
        );
        Assert.Throws<OperationCanceledException>(() => information.AllPairs(work));
        Assert.Contains("-Estimator Knn", Assert.Single(work.Warnings()), StringComparison.Ordinal);
    }
}
