using CsCheck;
using VarClust.Groupings;
using VarClust.IO.Text;
using VarClust.Linkages;
using VarClust.Merging;
using VarClust.Observations.Agglomerative;
using VarClust.Observations.Distances;

namespace VarClust.Tests;

public class LinkageTests
{
    private const double HeightTolerance = 1e-7;

    public static TheoryData<Linkage> Linkages =>
        [.. Enum.GetValues<Linkage>().Where(linkage => linkage != Linkage.Joint)];

    [Theory]
    [Trait("Category", "Kernel")]
    [MemberData(nameof(Linkages))]
    public void EveryMergeIsAClosestPairAndEveryCutHasItsCount(Linkage linkage)
    {
        // All-categorical tables are full of ties and repeated rows.
        var tables = new AnyTable
        {
            Rows = Gen.OneOf(3, 9, 30, 80),
            Columns = Gen.Int[1, 6],
            Smallest = (3, 1),
            Categorical = Gen.OneOf(0, 0.4, 1),
            Missing = Gen.OneOf(0, 0.1),
            Weighted = Gen.Bool,
        };
        Property.ForAll(25, tables, data =>
        {
            double[][] points = Naive.Points(data);
            double[] weights = data.Weights ?? [.. points.Select(_ => 1.0)];
            Hierarchy tree = new AgglomerativeRecipe(linkage, new()).Fit(data, new Work());
            var distances = new DistanceOptions().MatrixOf(data, new Work()).ToDissimilarities(new Work());
            Dendrogram[] byEveryRoute =
            [
                tree.Shape,
                Agglomeration.Of(distances, linkage, data.Weights, new Work()),
                Dendrogram.FromLeaves(MergeLoop.Run(new LanceWilliams(distances, linkage, data.Weights), new Work())),
            ];
            foreach (Dendrogram shape in byEveryRoute)
            {
                Naive.AssertGreedy(
                    shape,
                    Definition(linkage, points, weights, shape),
                    step => step.Height,
                    HeightTolerance
                );
                for (int k = 1; k <= data.RowCount; k++)
                    Assert.Equal(Enumerable.Range(0, k), shape.Cut(k).Distinct());
            }
        });
    }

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
            {
                int levels = Enumerable
                    .Range(points.Length, points.Length - 1)
                    .Count(node => shape.SizeOf(node) <= leaves.Length && shape.LeavesOf(node).Contains(leaf));
                shares[leaf] = Math.Pow(0.5, levels);
            }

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
                Linkage.Ward => Math.Sqrt(2 * Naive.Between(points, weights, a, b)),
                _ => throw new ArgumentOutOfRangeException(nameof(linkage), linkage, "It has no naive twin."),
            };
    }
}
