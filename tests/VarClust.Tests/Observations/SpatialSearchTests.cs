using CsCheck;
using VarClust.Centroids;
using VarClust.Observations.Distances;

namespace VarClust.Tests;

public class SpatialSearchTests
{
    [Fact]
    public void BoruvkasTreeIsAsShortAsPrims()
    {
        // Few levels give copies, and some more give a grid with holes.
        var shapes = Gen.Select(Gen.Int[2, 900], Gen.Int[1, 5], Gen.OneOf(1, 2, 7, 30, int.MaxValue), Any.Seed);
        Property.ForAll(80, shapes, shape =>
        {
            (int count, int dimensions, int levels, int seed) = shape;
            var random = new SeededRandom(seed);
            Matrix<double> points = Points(count, dimensions, row =>
                ((double)random.Next(levels) / levels) + (row % 3 * (seed & 2))
            );
            var distances = new PointDistances(points, DistanceMetric.Euclidean);
            Edge[] edges = EuclideanSpanningTree.Of(points, new Work());

            Assert.Equal(
                SpanningTree.ByPrim(distances, new Work()).Select(edge => edge.Length),
                edges.Select(edge => edge.Length)
            );
            int[] components = Vectors.Sequence(count);
            double[] lengths = new double[count];
            foreach (Edge edge in edges)
            {
                distances.Row(edge.First, lengths);
                Assert.Equal(lengths[edge.Second], edge.Length);
                Assert.NotEqual(components[edge.First], components[edge.Second]);
                components.AsSpan().Replace(components[edge.First], components[edge.Second]);
            }
        });
    }

    [Fact]
    public void BoundsChangeNoStepOfKMeans()
    {
        var shapes = Gen.Select(Gen.OneOf(30, 200, 1500), Gen.Int[1, 5], Gen.Int[2, 9], Gen.Bool, Any.Seed);
        Property.ForAll(60, shapes, shape =>
        {
            (int count, int dimensions, int clusters, bool isWeighted, int seed) = shape;
            var random = new SeededRandom(seed);
            Matrix<double> points = Points(count, dimensions, row => random.NextDouble() + (row % 3 * 0.4));
            double[] weights =
            [
                .. Enumerable.Range(0, count).Select(_ => isWeighted ? Math.Exp(5 * random.NextDouble()) : 1),
            ];
            int[] labels = [.. Enumerable.Range(0, count).Select(row => row % clusters)];
            var run = new KMeansRun(points, weights, clusters, new Work());
            run.StartFrom(labels);

            Assert.Equal(NaiveKMeans(points, weights, labels, clusters), run.Run().Iterations);
            Assert.Equal(labels, run.Labels);
        });
    }

    private static Matrix<double> Points(int count, int dimensions, Func<int, double> draw)
    {
        var points = new Matrix<double>(dimensions, count);
        for (int row = 0; row < count; row++)
        {
            for (int dimension = 0; dimension < dimensions; dimension++)
                points[dimension, row] = draw(row);
        }

        return points;
    }

    /// <summary>Measures every row in every pass, and returns the number of passes.</summary>
    private static int NaiveKMeans(Matrix<double> points, double[] weights, int[] labels, int count)
    {
        int[] rows = Vectors.Sequence(labels.Length);
        int[] clusters = Vectors.Sequence(count);
        double[][] table = Array.ConvertAll(rows, row =>
            Array.ConvertAll(Vectors.Sequence(points.Rows), axis => points[axis, row])
        );
        int[] Members(int cluster) => Array.FindAll(rows, row => labels[row] == cluster);
        double Mass(int cluster) => Members(cluster).Sum(row => weights[row]);
        double[] Centre(int cluster) => Naive.Centre(table, weights, Members(cluster));
        bool IsAlone(int row) => labels.AsSpan().Count(labels[row]) == 1;
        bool Gains(int row, double toOwn, double ownMass, double toOther, double otherMass) =>
            toOther * otherMass / (otherMass + weights[row]) < toOwn * ownMass / (ownMass - weights[row]);

        int passes = 0;
        int[] before;
        do
        {
            passes++;
            before = [.. labels];
            double[][] centres = Array.ConvertAll(clusters, Centre);
            double[] masses = Array.ConvertAll(clusters, Mass);
            double[][] squares = Array.ConvertAll(table, point =>
                Array.ConvertAll(centres, centre => Naive.Square(point, centre))
            );
            int[][] ranks = Array.ConvertAll(squares, each => clusters.OrderBy(cluster => each[cluster]).ToArray());
            foreach (int row in rows.Where(row => !IsAlone(row)))
                labels[row] = ranks[row][0];
            if (!labels.SequenceEqual(before))
                continue;

            foreach (int row in rows.Where(row => !IsAlone(row)))
            {
                int own = labels[row];
                int other = ranks[row][1];
                if (!Gains(row, squares[row][own], masses[own], squares[row][other], masses[other]))
                    continue;
                if (
                    Gains(
                        row,
                        Naive.Square(table[row], Centre(own)),
                        masses[own],
                        Naive.Square(table[row], Centre(other)),
                        masses[other]
                    )
                )
                    labels[row] = other;
                masses = Array.ConvertAll(clusters, Mass);
            }
        } while (!labels.SequenceEqual(before));

        return passes;
    }
}
