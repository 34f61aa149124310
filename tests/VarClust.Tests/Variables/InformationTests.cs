using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using VarClust.Variables;
using VarClust.Variables.Correlation;
using VarClust.Variables.Information;
using VarClust.Variables.Similarity;

namespace VarClust.Tests;

public class InformationTests
{
    [Fact]
    [Trait("Category", "Kernel")]
    public void TheKernelEntropyEqualsItsFormula() => Seeded.ForAll(16, random =>
        {
            double[][] columns =
            [
                .. Kojadinovic.First(random, random.Pick(7, 41, 130, 301, 415)).Take(random.Next(1, 6)),
            ];
            columns[0][0] = random.Pick(0.5, 1e4);
            Assert.Equal(Entropy(columns), KernelEntropy.Of(new Sphering(columns), new Work()), 1e-8);
            Assert.Equal(
                KernelEntropy.Of(new Sphering(columns), new Work(1)),
                KernelEntropy.Of(new Sphering(columns), new Work(4))
            );
        });

    [Theory]
    [InlineData(InformationEstimator.Kernel)]
    [InlineData(InformationEstimator.Knn)]
    public void JointMergesAreTheBestByTheFormula(InformationEstimator estimator) => Seeded.ForAll(4, random =>
        {
            double[][] columns = [.. Kojadinovic.First(random, 50).Take(6)];
            double[][] Pick(int[] set) => [.. set.Select(variable => columns[variable])];
            Naive.AssertGreedy(
                new InformationRecipe(estimator, Linkage.Joint).Tree(Tables.OfNumbers(columns)).Shape,
                (a, b) =>
                    estimator == InformationEstimator.Knn
                        ? -Kraskov(Pick(a), Pick(b))
                        : Entropy(Pick([.. a, .. b])) - Entropy(Pick(a)) - Entropy(Pick(b)),
                step => -step.Criterion,
                1e-8
            );
        });

    [Fact]
    public void MixedPairsWithGapsEqualTheirFormulas() => Seeded.ForAll(10, random =>
        {
            Dataset data = Tables.Mixed(random, 120, 5, categorical: 0.5, missing: 0.1);
            ProximityMatrix matrix = Similarities.Of(
                data,
                SimilarityMeasure.MutualInformation,
                InformationEstimator.Kernel,
                new Work()
            );
            foreach (
                (int a, int b) in Enumerable.Range(0, 5).SelectMany(a => Enumerable.Range(0, a).Select(b => (a, b)))
            )
            {
                int[] rows =
                [
                    .. Enumerable
                        .Range(0, 120)
                        .Where(row => !data.Columns[a].IsMissing(row) && !data.Columns[b].IsMissing(row)),
                ];
                Column[] pair =
                [
                    .. new[] { a, b }
                        .Select(variable => data.Columns[variable].Take(rows))
                        .OrderBy(column => column.IsNumeric),
                ];
                double[][] numbers =
                [
                    .. pair.Where(column => column.IsNumeric).Select(column => column.Values.ToArray()),
                ];
                double expected =
                    numbers.Length == 2 ? Entropy([numbers[0]]) + Entropy([numbers[1]]) - Entropy(numbers)
                    : numbers.Length == 1 ? Ross(pair[0].Codes, numbers[0])
                    : PlugIn(pair[0].Codes, pair[1].Codes);
                Assert.Equal(expected, matrix[a, b], 1e-8);
            }
        });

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
        Assert.All(Enumerable.Range(0, 81).Where(cell => cell / 9 < cell % 9), cell =>
            Assert.Equal(bits.GetValueOrDefault((cell / 9, cell % 9)), matrix[cell / 9, cell % 9] / Math.Log(2), 0.15)
        );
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
        double[] first = Counter(),
            second = Counter();
        Hierarchy tree = new InformationRecipe(estimator, linkage).Tree(
            Tables.OfNumbers(first, second, [.. first.Select(x => 3 - x)], [.. second.Select(x => (x - 2) * (x - 2))])
        );
        Assert.Equal(
            (0, 2, MutualInformation.Exact),
            (tree.Merges[0].Left, tree.Merges[0].Right, tree.Merges[0].Criterion)
        );
        Assert.Equal(linkage == Linkage.Joint ? 1 : 0, tree.Merges[0].Height);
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

    private static double Entropy(double[][] columns)
    {
        int n = columns[0].Length,
            r = columns.Length;
        var covariance = CreateMatrix.Dense(r, r, (a, b) =>
            MathNet.Numerics.Statistics.Statistics.Covariance(columns[a], columns[b])
        );
        double[][] points = (
            covariance.Cholesky().Factor.Inverse() * CreateMatrix.DenseOfRowArrays(columns)
        ).ToColumnArrays();
        double[] Densities(double[] widths) =>
            [
                .. points.Select(x =>
                    points
                        .Select(
                            (y, j) =>
                                Math.Exp(-Naive.Square(x, y) / (2 * widths[j] * widths[j]))
                                / Math.Pow(Math.Sqrt(2 * Math.PI) * widths[j], r)
                        )
                        .Average()
                ),
            ];
        double h = Math.Pow(4.0 / (((2 * r) + 1) * n), 1.0 / (r + 4));
        double[] pilot = Densities([.. points.Select(_ => h)]);
        double geometric = Math.Exp(pilot.Average(Math.Log));
        return (Math.Log(covariance.Determinant()) / 2)
            - Densities([.. pilot.Select(density => h / Math.Sqrt(density / geometric))]).Average(Math.Log);
    }

    private static double Kraskov(double[][] first, double[][] second)
    {
        int[] rows = Vectors.Sequence(first[0].Length);
        double[] Distances(double[][] set, int i) =>
            [
                .. rows.Select(j =>
                    set.Max(x => Math.Abs(x[i] - x[j]) / Math.Sqrt(x.Average(v => v * v) - Math.Pow(x.Average(), 2)))
                ),
            ];
        return Math.Max(
            0,
            SpecialFunctions.DiGamma(rows.Length)
                + SpecialFunctions.DiGamma(3)
                - rows.Average(i =>
                {
                    double[] left = Distances(first, i),
                        right = Distances(second, i);
                    double radius = left.Zip(right, Math.Max).Order().ElementAt(3);
                    return SpecialFunctions.DiGamma(left.Count(d => d < radius))
                        + SpecialFunctions.DiGamma(right.Count(d => d < radius));
                })
        );
    }

    private static double Ross(int[] codes, double[] x)
    {
        int[] rows = [.. Enumerable.Range(0, x.Length).Where(i => codes.Count(code => code == codes[i]) > 1)];
        return Math.Max(
            0,
            SpecialFunctions.DiGamma(rows.Length)
                + rows.Average(i =>
                {
                    double[] own =
                    [
                        .. rows.Where(j => codes[j] == codes[i]).Select(j => Math.Abs(x[i] - x[j])).Order(),
                    ];
                    int k = Math.Min(3, own.Length - 1);
                    return SpecialFunctions.DiGamma(k)
                        - SpecialFunctions.DiGamma(own.Length)
                        - SpecialFunctions.DiGamma(rows.Count(j => Math.Abs(x[i] - x[j]) < own[k]));
                })
        );
    }

    private static double PlugIn(int[] a, int[] b) =>
        a.Zip(b)
            .Average(cell =>
                Math.Log(
                    (double)a.Length
                        * a.Zip(b).Count(other => other == cell)
                        / a.Count(code => code == cell.First)
                        / b.Count(code => code == cell.Second)
                )
            ) - ((a.Distinct().Count() - 1.0) * (b.Distinct().Count() - 1) / (2 * a.Length));
}
