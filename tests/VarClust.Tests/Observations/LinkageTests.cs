using VarClust.Groupings;
using VarClust.IO.Text;
using VarClust.Linkages;
using VarClust.Merging;
using VarClust.Observations.Agglomerative;
using VarClust.Observations.Distances;

namespace VarClust.Tests;

public class LinkageTests
{
    public static TheoryData<Linkage> Linkages =>
        [.. Enum.GetValues<Linkage>().Where(linkage => linkage != Linkage.Joint)];

    [Theory]
    [Trait("Category", "Kernel")]
    [MemberData(nameof(Linkages))]
    public void EveryMergeIsAClosestPairAndEveryCutHasItsCount(Linkage linkage) => Seeded.ForAll(20, random =>
        {
            // All-categorical tables are full of ties and repeated rows.
            Dataset data = Tables.Mixed(
                random,
                random.Pick(3, 9, 30, 80),
                random.Next(1, 7),
                random.Pick(0, 0.4, 1),
                random.Pick(0, 0.1),
                random.Next(2) == 0
            );
            double[][] points = Naive.Points(data);
            Hierarchy tree = new AgglomerativeRecipe(linkage, new()).Fit(data, new Work());
            var distances = new DistanceOptions().MatrixOf(data, new Work()).ToDissimilarities(new Work());
            foreach (
                Dendrogram shape in new[]
                {
                    tree.Shape,
                    Agglomeration.Of(distances, linkage, data.Weights, new Work()),
                    Dendrogram.FromLeaves(
                        MergeLoop.Run(new LanceWilliams(distances, linkage, data.Weights), new Work())
                    ),
                }
            )
            {
                Naive.AssertGreedy(
                    shape,
                    Definition(linkage, points, data.Weights ?? [.. points.Select(_ => 1.0)], shape),
                    step => step.Height,
                    1e-7
                );
                Assert.All(Enumerable.Range(1, data.RowCount), k =>
                    Assert.Equal(Enumerable.Range(0, k), shape.Cut(k).Distinct())
                );
            }
        });

    [Theory]
    [InlineData(Linkage.Ward)]
    [InlineData(Linkage.Single)]
    [InlineData(Linkage.Centroid)]
    public void ThreadedSearchesOfALongTableEqualTheMatrixRoute(Linkage linkage)
    {
        Dataset data = Tables.Planted(new Random(1), 1500, 70, 5);
        MergeStep[] Steps(int threads) =>
            new AgglomerativeRecipe(linkage, new()).Fit(data, new Work(threads)).Shape.Steps;
        MergeStep[] threaded = Steps(4);
        Assert.Equal(Steps(1), threaded);
        Hierarchy fromMatrix = new AgglomerativeRecipe(linkage, null).Fit(
            [new DistanceOptions().MatrixOf(data, new Work())],
            new Work()
        );
        Assert.Equal(
            fromMatrix.Shape.Steps.Select(step => (step.First, step.Second)),
            threaded.Select(step => (step.First, step.Second))
        );
    }

    [Fact]
    public void AChainThirtyThousandDeepPrintsAndCuts()
    {
        Dataset data = Tables.OfNumbers(Enumerable.Range(0, 30_001).Select(i => (double)i * i).ToArray());
        Hierarchy tree = new AgglomerativeRecipe(Linkage.Single, new()).Fit(data, new Work());
        Assert.All(tree.Merges, merge => Assert.Equal(merge.Step + 1, merge.Size));
        Assert.Equal(30_001, tree.Merges[^1].Members.Count);
        Assert.Equal([29_999, 1, 1], tree.Split(3, new Work()).Clusters.Select(cluster => cluster.Size));
        Assert.Contains(TextDendrogram.Draw(tree, 2, 80, 50, ascii: true), line =>
            line.Contains("[29,952]", StringComparison.Ordinal)
        );
        Assert.InRange(TextDendrogram.Draw(tree, 2, 80, 40_000, ascii: true).Count, 30_001, 30_010);
    }

    [Fact]
    [Trait("Category", "Kernel")]
    public void EveryMetricFollowsItsFormula() => Seeded.ForAll(10, random =>
        {
            double[][] columns =
            [
                .. Enumerable
                    .Range(0, random.Next(2, 8))
                    .Select(j => Enumerable.Range(0, 21).Select(i => j == 0 ? i + 1.0 : random.Next(4)).ToArray()),
            ];
            Dataset data = Tables.OfNumbers(columns);
            double[][] raw = [.. Enumerable.Range(0, 21).Select(i => columns.Select(column => column[i]).ToArray())],
                z = Naive.Points(data);
            double[][] centred = [.. Naive.Coded(data, scaled: false).Select(variable => variable[0])];
            var precision = Naive.Cross(centred, centred, [.. raw.Select(_ => 1 / 20.0)]).Inverse();
            IEnumerable<double> Each(int a, int b, Func<double, double, int, double> term) =>
                raw[a].Select((x, j) => term(x, raw[b][j], j));
            IEnumerable<double> Gaps(int a, int b) => z[a].Zip(z[b], (x, y) => Math.Abs(x - y));
            var formulas = new Dictionary<DistanceOptions, Func<int, int, double>>
            {
                [new()] = (a, b) => Math.Sqrt(Naive.Square(z[a], z[b])),
                [new(NoScale: true)] = (a, b) => Math.Sqrt(Naive.Square(raw[a], raw[b])),
                [new(DistanceMetric.Manhattan)] = (a, b) => Gaps(a, b).Sum(),
                [new(DistanceMetric.Maximum)] = (a, b) => Gaps(a, b).Max(),
                [new(DistanceMetric.Minkowski, 3)] = (a, b) => Math.Cbrt(Gaps(a, b).Sum(gap => gap * gap * gap)),
                [new(DistanceMetric.Canberra)] = (a, b) =>
                    Each(a, b, (x, y, _) => x == y ? 0 : Math.Abs(x - y) / (x + y)).Sum(),
                [new(DistanceMetric.Cosine)] = (a, b) =>
                    1
                    - (
                        Each(a, b, (x, y, _) => x * y).Sum()
                        / Math.Sqrt(raw[a].Sum(x => x * x) * raw[b].Sum(x => x * x))
                    ),
                [new(DistanceMetric.Jaccard)] = (a, b) =>
                    Each(a, b, (x, y, _) => x > 0 != y > 0 ? 1 : 0).Sum()
                    / Each(a, b, (x, y, _) => x + y > 0 ? 1 : 0).Sum(),
                [new(DistanceMetric.Gower)] = (a, b) =>
                    Each(a, b, (x, y, j) => Math.Abs(x - y) / (columns[j].Max() - columns[j].Min())).Average(),
                [new(DistanceMetric.ChiSquare)] = (a, b) =>
                    Math.Sqrt(
                        Each(a, b, (x, y, j) =>
                                Math.Pow((x / raw[a].Sum()) - (y / raw[b].Sum()), 2)
                                * raw.Sum(row => row.Sum())
                                / columns[j].Sum()
                            )
                            .Sum()
                    ),
                [new(DistanceMetric.Mahalanobis)] = (a, b) =>
                    Math.Sqrt(
                        Each(a, b, (x, y, i) => Each(a, b, (u, v, j) => (x - y) * precision[i, j] * (u - v)).Sum())
                            .Sum()
                    ),
            };
            foreach ((DistanceOptions options, Func<int, int, double> formula) in formulas)
            {
                ProximityMatrix matrix = options.MatrixOf(data, new Work());
                for (int pair = 0; pair < 21 * 21; pair++)
                {
                    Assert.Equal(formula(pair / 21, pair % 21), matrix[pair / 21, pair % 21], 1e-10);
                    Assert.Equal(matrix[pair % 21, pair / 21], matrix[pair / 21, pair % 21]);
                }
            }
        });

    [Fact]
    public void GowerAndJaccardTakeCategories()
    {
        Dataset data = Tables.Read(
            "size,colour,tame,x\nS,red,yes,0\nM,red,no,5\nL,blue,no,20\n",
            new() { Ordinal = new Dictionary<string, string[]> { ["size"] = ["S", "M", "L"] } }
        );
        Assert.Equal(
            (0.5 + 0 + 1 + 0.25) / 4,
            new DistanceOptions(DistanceMetric.Gower).MatrixOf(data, new Work())[0, 1],
            1e-15
        );
        Assert.Equal(4 / 5.0, new DistanceOptions(DistanceMetric.Jaccard).MatrixOf(data, new Work())[1, 2], 1e-15);
        Assert.Equal(
            "CategoricalNotSupported",
            Assert
                .Throws<ClusterException>(() => new DistanceOptions(DistanceMetric.Cosine).MatrixOf(data, new Work()))
                .ErrorId
        );
    }

    [Fact]
    public void TheRadixSortEqualsAStableSort() => Seeded.ForAll(12, random =>
        {
            double spike = random.Pick(1, 1e300, -1e12);
            int digits = random.Pick(0, 2, 15);
            double[] values =
            [
                .. Enumerable
                    .Range(0, random.Pick(1, 50, 6000))
                    .Select(i => i == 7 ? spike : Math.Round(random.Normal(), digits)),
            ];
            Assert.Equal(Enumerable.Range(0, values.Length).OrderBy(i => values[i]), SortedOrder.Of(values));
        });

    // Weighted and Median count each half of a merge equally, so a leaf's share halves with every level above it.
    private static Func<int[], int[], double> Definition(
        Linkage linkage,
        double[][] points,
        double[] weights,
        Dendrogram shape
    )
    {
        double[] Halving(int[] leaves)
        {
            double[] shares = new double[points.Length];
            foreach (int leaf in leaves)
                shares[leaf] = Math.Pow(
                    0.5,
                    Enumerable
                        .Range(points.Length, points.Length - 1)
                        .Count(node => shape.SizeOf(node) <= leaves.Length && shape.LeavesOf(node).Contains(leaf))
                );
            return shares;
        }

        double Distance(int a, int b) => Math.Sqrt(Naive.Square(points[a], points[b]));
        double Mean(int[] a, int[] b, double[] first, double[] second) =>
            a.Sum(i => b.Sum(j => first[i] * second[j] * Distance(i, j)))
            / a.Sum(i => first[i])
            / b.Sum(j => second[j]);
        return (a, b) =>
            linkage switch
            {
                Linkage.Single => a.Min(i => b.Min(j => Distance(i, j))),
                Linkage.Complete => a.Max(i => b.Max(j => Distance(i, j))),
                Linkage.Average => Mean(a, b, weights, weights),
                Linkage.Weighted => Mean(a, b, Halving(a), Halving(b)),
                Linkage.Centroid => Math.Sqrt(
                    Naive.Square(Naive.Centre(points, weights, a), Naive.Centre(points, weights, b))
                ),
                Linkage.Median => Math.Sqrt(
                    Naive.Square(Naive.Centre(points, Halving(a), a), Naive.Centre(points, Halving(b), b))
                ),
                _ => Math.Sqrt(2 * Naive.Between(points, weights, a, b)),
            };
    }
}
