using VarClust.Observations.Agglomerative;
using VarClust.Observations.Assignment;
using VarClust.Observations.Birch;
using VarClust.Observations.Distances;

namespace VarClust.Tests;

public class BirchTests
{
    private const int LongTable = 12_000;
    private const int Clusters = 6;

    [Fact]
    public void ASmallTablesTreeIsWards() => Seeded.ForAll(10, random =>
        {
            Dataset data = Tables.Planted(random, rows: 60, columns: 6, clusters: 2);
            Hierarchy ward = new AgglomerativeRecipe(Linkage.Ward, new()).Fit(data, new Work());
            Hierarchy birch = new BirchRecipe().Fit(data, new Work());
            Assert.Equal(ward.Shape.Steps, birch.Shape.Steps);
            Assert.Equal(ward.Labels, birch.Labels);
            Assert.Equal(ward.SuggestedClusterCount, birch.SuggestedClusterCount);
        });

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ALongTablesClustersAreFoundAndAssigned(bool sorted)
    {
        var random = new SeededRandom(1);
        int[] truth = Array.ConvertAll(Vectors.Sequence(LongTable), row =>
            sorted ? row * Clusters / LongTable : row % Clusters
        );
        Column Measure(int axis) =>
            new(
                $"V{axis}",
                Array.ConvertAll(truth, cluster => (cluster == axis ? 5 : 0) + random.NextDouble()),
                LongTable
            );
        var data = new Dataset(
            [.. Enumerable.Range(0, Clusters).Select(Measure)],
            LabelList.Numbered(LongTable),
            new TableOrigin("blobs")
        );

        Hierarchy tree = new BirchRecipe().Fit(data, new Work());

        Assert.InRange(tree.LeafCount, BirchPass.MostSubclusters / 2, BirchPass.MostSubclusters);
        Assert.Equal(Clusters, tree.SuggestedClusterCount);
        Assert.Equal(LongTable, tree.Merges[^1].Size);
        Assert.Equal(truth, tree.Cut(Clusters));
        Assert.Equal(truth, Assigner.Assign(tree.Split(Clusters, new Work()), data, new Work()));
    }

    [Fact]
    public void EachSubclusterSumsUpItsRowsFarFromZero() => Seeded.ForAll(2, random =>
        {
            Matrix<double> points = Points(3, LongTable, () => 1e7 + random.NextDouble());
            double[] weights = [.. Enumerable.Range(0, LongTable).Select(_ => 0.5 + random.NextDouble())];
            var pass = new BirchPass(points, weights, new Work());
            foreach (IGrouping<int, int> rows in Vectors.Sequence(LongTable).GroupBy(row => pass.SubclusterOfRow[row]))
            {
                Feature subcluster = pass.Subclusters[rows.Key];
                double mass = rows.Sum(row => weights[row]);
                double deviation = 0;
                for (int axis = 0; axis < points.Rows; axis++)
                {
                    double mean = rows.Sum(row => weights[row] * points[axis, row]) / mass;
                    deviation += rows.Sum(row => weights[row] * Math.Pow(points[axis, row] - mean, 2));
                    Assert.Equal(mean, subcluster.Mean[axis], 1e-7);
                }

                Assert.Equal(mass, subcluster.Mass, 1e-10);
                Assert.Equal(deviation, subcluster.Deviation, 1e-7);
            }
        });

    [Fact]
    public void TheTreeOfKnownRowsFindsTheFirstOfTheNearest() => Seeded.ForAll(10, random =>
        {
            int dimensions = 1 + random.Next(5);
            Matrix<double> known = Points(dimensions, 1000, () => random.Next(8));
            Matrix<double> points = Points(dimensions, 200, () => (random.Next(20) / 2.0) - 1);
            int Nearest(int item) =>
                Enumerable
                    .Range(0, known.Columns)
                    .MinBy(row =>
                        Enumerable.Range(0, dimensions).Sum(axis => Math.Pow(known[axis, row] - points[axis, item], 2))
                    );
            Assert.Equal(
                Enumerable.Range(0, points.Columns).Select(Nearest),
                NearestRows.Find(new PointDistances(known, DistanceMetric.Euclidean), points, new Work())
            );
        });

    private static Matrix<double> Points(int dimensions, int count, Func<double> next)
    {
        var points = new Matrix<double>(dimensions, count);
        for (int axis = 0; axis < dimensions; axis++)
        {
            foreach (ref double value in points[axis])
                value = next();
        }

        return points;
    }
}
