using MathNet.Numerics.LinearAlgebra;
using VarClust.Groupings;
using VarClust.IO.Kinds;
using VarClust.Observations.Assignment;
using VarClust.Observations.Divisive;
using VarClust.Observations.Segments;
using VarClust.Results;

namespace VarClust.Tests;

public class SegmentTests
{
    private const int Customers = 1500;

    [Fact]
    public void NestedRingsAreFoundAndNewRowsGoToTheirRing()
    {
        static Dataset Rings(int seed)
        {
            var random = new Random(seed);
            (double Angle, double Radius)[] places =
            [
                .. Enumerable
                    .Range(0, 900)
                    .Select(row => (random.NextDouble() * Math.Tau, 1 + (2 * (row % 2)) + (0.15 * random.Normal()))),
            ];
            return Tables.OfNumbers(
                [.. places.Select(at => at.Radius * Math.Cos(at.Angle))],
                [.. places.Select(at => at.Radius * Math.Sin(at.Angle))]
            );
        }

        var work = new Work();
        Partition found = Fit(Rings(1));
        using var file = new MemoryStream();
        ResultFile.Write(file, found, includeData: false, work);
        var loaded = (Partition)ResultFile.Read(file.ToArray(), "test", work);

        int[] rings = [.. Enumerable.Range(0, 900).Select(row => row % 2)];
        Assert.Equal(rings, found.Grouping.ClusterOf);
        Assert.Equal(Separation.Distinct, loaded.Separation);
        Assert.InRange(Agreement(rings, Assigner.Assign(loaded, Rings(2), work)), 0.98, 1);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void SkewedCustomersGetAFewSegmentsAndNoneForRareValues(int seed)
    {
        (Dataset data, int[] kinds) = SkewedCustomers(seed);
        Partition found = Fit(data);
        Partition leaves = new DivisiveRecipe { Prune = true }
            .Fit(data, new Work())
            .AsPartition(new Work());

        Assert.Equal((4, Separation.Overlapping), (found.ClusterCount, found.Separation));
        Assert.Contains("overlap", found.CountReason);
        Assert.InRange(Agreement(kinds, found.Grouping.ClusterOf), 0.5, 1);
        Assert.Equal(found.Grouping.ClusterOf, Assigner.Assign(found, data, new Work()));
        Assert.InRange(leaves.ClusterCount, 4, 8);
        Assert.All(leaves.Clusters, leaf => Assert.InRange(leaf.Size, Customers / 100, Customers));
    }

    [Fact]
    public void NeitherOrderNorUnitsMatter()
    {
        Dataset data = SkewedCustomers(4).Data;
        int[] order = new SeededRandom(1).Choose(Customers, Customers);
        Column InOtherUnits(Column column, int index) =>
            column.IsNumeric
                ? Tables.Numbers(
                    column.Name,
                    [.. column.Values.ToArray().Select(value => (2.54 * (index + 1) * value) + 7)]
                )
                : column;
        Dataset other = Tables.Of(data.Take(order, null, isResample: false).Columns.Select(InOtherUnits).Reverse());

        foreach (
            Recipe recipe in new Recipe[]
            {
                new SegmentRecipe(),
                new DivisiveRecipe { Prune = true },
            }
        )
        {
            int[] Clusters(Dataset table) => recipe.Fit(table, new Work()).AsPartition(new Work()).Grouping.ClusterOf;
            Assert.Equal(new Grouping(Rows.Take(Clusters(data), order)).ClusterOf, Clusters(other));
        }
    }

    [Theory]
    [InlineData(15, 2, 5)]
    [InlineData(45, 1, 5)]
    [InlineData(45, 2, 20)]
    [InlineData(100, 2, 5)]
    public void CopiesOfNoiseAreOneCluster(int rows, int columns, int copies)
    {
        var random = new Random(rows);
        double[] Copied() =>
            [
                .. random
                    .Normals(rows)
                    .SelectMany(value =>
                        Enumerable.Repeat(Math.Round(value, columns > 1 && rows > 20 ? 1 : 4), copies)
                    ),
            ];
        Assert.Equal(1, Fit(Tables.OfNumbers([.. Enumerable.Range(0, columns).Select(_ => Copied())])).ClusterCount);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(7)]
    [InlineData(25)]
    public void AGivenCountIsMetEvenInOneCloud(int count)
    {
        var random = new Random(count);
        Partition found = new SegmentRecipe(count).Fit(
            Tables.OfNumbers(random.Normals(200), random.Normals(200)),
            new Work()
        );
        Assert.Equal((count, Separation.Overlapping, null), (found.ClusterCount, found.Separation, found.CountReason));
    }

    [Fact]
    public void ARowGoesToTheNearestCentreOnTheCoordinatesThatItHas() => Seeded.ForAll(10, random =>
        {
            double[] Values() => [.. random.Normals(700).Select(value => random.Next(5) == 0 ? double.NaN : 2 * value)];
            double[][] columns = [Values(), Values(), Values()];
            Coordinate[] coordinates =
            [
                .. Enumerable
                    .Range(0, 3)
                    .Select(variable => new Coordinate(
                        variable,
                        [.. random.Normals(2 + (3 * variable)).Order()],
                        random.Normals(2 + (3 * variable))
                    )),
            ];
            double[][] centres = [.. Enumerable.Range(0, 9).Select(_ => random.Normals(3))];
            int[] owners = Array.ConvertAll(centres, _ => random.Next(4));

            double Square(int row, double[] centre) =>
                coordinates.Sum(at =>
                    double.IsNaN(columns[at.Variable][row])
                        ? 0
                        : Math.Pow(NaivePlace(at, columns[at.Variable][row]) - centre[at.Variable], 2)
                );
            int Nearest(int row) =>
                owners[Enumerable.Range(0, centres.Length).MinBy(centre => Square(row, centres[centre]))];
            Assert.Equal(
                Enumerable.Range(0, 700).Select(Nearest),
                new Regions(coordinates, centres, owners).Assign(Tables.OfNumbers(columns), new Work())
            );
        });

    [Fact]
    public void TheMixtureIsPlainEm() => Seeded.ForAll(10, random =>
        {
            int width = random.Next(1, 5);
            double[][] points =
            [
                .. Enumerable
                    .Range(0, 90)
                    .Select(row =>
                        random.Normals(width).Select(value => (value * (1 + (row % 3))) + (2 * (row % 3))).ToArray()
                    ),
            ];
            int[] start = [.. Enumerable.Range(0, 90).Select(row => row % 3)];
            var floor = new Numerics.Matrix<double>(width, width);
            for (int i = 0; i < width; i++)
                floor[i, i] = 0.1;

            var fitted = new Mixture(Points.From(points), floor, 7).Fit(start, 3, new Work());
            Assert.Equal(NaiveLikelihood(points, start, 0.1, 7, fitted.Report.Iterations), fitted.Merit, 1e-8);
        });

    [Fact]
    public void RowsAreSortedByEachColumnInTurn() => Seeded.ForAll(10, random =>
        {
            double[][] columns =
            [
                .. Enumerable
                    .Range(0, 3)
                    .Select(_ => Enumerable.Range(0, 80).Select(_ => (double)random.Next(-2, 3)).ToArray()),
            ];
            Assert.Equal(
                Enumerable.Range(0, 80).OrderBy(row => (columns[0][row], columns[1][row], columns[2][row])),
                RowSample.Sorted(Tables.OfNumbers(columns), new Work())
            );
        });

    private static double NaivePlace(Coordinate coordinate, double value)
    {
        double[] knots = coordinate.Knots!;
        return MathNet
            .Numerics.Interpolate.Linear(knots, coordinate.Places)
            .Interpolate(Math.Clamp(value, knots[0], knots[^1]));
    }

    private static double NaiveLikelihood(double[][] rows, int[] start, double floor, double prior, int passes)
    {
        Vector<double>[] points = Array.ConvertAll(rows, row => CreateVector.DenseOfArray(row));
        double[][] shares =
        [
            .. Enumerable.Range(0, 3).Select(k => start.Select(label => label == k ? 1.0 : 0).ToArray()),
        ];
        double likelihood = 0;
        for (int pass = 0; pass < passes; pass++)
        {
            var means = Array.ConvertAll(shares, own =>
                points.Zip(own, (x, w) => w * x).Aggregate((a, b) => a + b) / own.Sum()
            );
            var scatters = shares
                .Zip(means, (own, mean) =>
                    points.Zip(own, (x, w) => w * (x - mean).OuterProduct(x - mean)).Aggregate((a, b) => a + b)
                )
                .ToArray();
            var common = scatters.Aggregate((a, b) => a + b) / points.Length;
            double[] Densities(double[] own, int k)
            {
                var covariance =
                    ((scatters[k] + (prior * common)) / (own.Sum() + prior))
                    + CreateMatrix.DenseDiagonal(common.RowCount, floor);
                double weight = own.Average() / Math.Sqrt(covariance.Determinant());
                return
                [
                    .. points.Select(x => weight * Math.Exp(-((x - means[k]) * covariance.Solve(x - means[k])) / 2)),
                ];
            }

            double[][] densities = [.. shares.Select(Densities)];
            double[] totals = [.. points.Select((_, row) => densities.Sum(density => density[row]))];
            shares = Array.ConvertAll(densities, density =>
                density.Zip(totals, (part, total) => part / total).ToArray()
            );
            likelihood = totals.Sum(Math.Log);
        }

        return likelihood;
    }

    // Four kinds that overlap, in log-normal amounts, with two millionaires, a rare category and a rare flag.
    private static (Dataset Data, int[] Kinds) SkewedCustomers(int seed)
    {
        var random = new Random(seed);
        int[] kinds = [.. Enumerable.Range(0, Customers).Select(_ => Math.Min(random.Next(4), random.Next(7)))];
        Column Amount(int index) =>
            Tables.Numbers(
                $"amount{index}",
                [
                    .. kinds.Select(
                        (kind, row) => row < 2 ? 1e7 : Math.Exp((kind == index % 4 ? 1.2 : 0) + random.Normal())
                    ),
                ]
            );
        Column[] rare =
        [
            Tables.Categories("status", [.. kinds.Select((_, row) => row % 500 == 7 ? 1 : 0)]),
            Tables.Numbers("complained", [.. kinds.Select((_, row) => row % 150 == 7 ? 1.0 : 0)]),
        ];
        return (Tables.Of([.. Enumerable.Range(0, 12).Select(Amount), .. rare]), kinds);
    }

    private static double Agreement(int[] known, int[] found) => PairAgreement.Of(known, found, 8).AdjustedRand;

    private static Partition Fit(Dataset data) => new SegmentRecipe().Fit(data, new Work());
}
