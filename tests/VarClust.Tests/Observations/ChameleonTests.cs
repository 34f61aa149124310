using VarClust.Observations.Chameleon;

namespace VarClust.Tests;

public class ChameleonTests
{
    private const string Noise = "noise";

    [SharedTheory]
    [InlineData("t4", 6)]
    [InlineData("t7", 9)]
    [InlineData("t8", 8)]
    public void FindsTheShapesHoweverTheyAreTurnedAndOrdered(string name, int count)
    {
        string file = SharedFolder.PathOf($"data/shapes/{name}.csv");
        string[][] rows = [.. File.ReadLines(file).Skip(1).Select(l => l.Split(','))];
        foreach (double angle in new[] { 0, 0.7, 2.1 })
        {
            new Random(1).Shuffle(rows);
            double[][] points = Array.ConvertAll(rows, row => Turn(Number(row[0]), Number(row[1]), angle));

            // Rounding moves the points a little, which changes the pieces.
            points = Array.ConvertAll(points, point => Array.ConvertAll(point, value => Math.Round(value, 3)));
            Assert.InRange(AdjustedRand([.. rows.Select(row => row[2])], Cut(points, count)), 0.9, 1);
        }
    }

    [Theory]
    [InlineData(600)]
    [InlineData(3_000)]
    [InlineData(30_000)]
    public void FindsNestedRingsDespiteFarSpecks(int rowCount)
    {
        var random = new Random(rowCount);
        string[] truth = [.. Enumerable.Range(0, rowCount).Select(row => row < 4 ? Noise : $"ring{row % 3}")];
        double Radius(int row) => truth[row] == Noise ? 30 : 1 + (2 * (row % 3)) + (0.4 * random.NextDouble());
        double[][] points = [.. truth.Select((_, row) => Turn(Radius(row), 0, random.NextDouble() * Math.Tau))];

        Assert.InRange(AdjustedRand(truth, Cut(points, 3)), 0.99, 1);
    }

    [Fact]
    public void TinyTablesWithCopiesGiveWholeRisingTrees()
    {
        var random = new Random(2);
        for (int trial = 0; trial < 200; trial++)
        {
            double[][] points = Grid(random, 2 + (trial % 20), 1 + (trial % 3));
            var tree = ChameleonTree.Grow(points, [.. points.Select(_ => 0.1 + random.Next(99))], new Work());
            double[] heights = [.. tree.Shape.Steps.Select(step => step.Height)];

            Assert.Equal(tree.Leaves.Count, tree.Shape.SizeOf(tree.Shape.Root));
            Assert.Equal(2, tree.Cut(2).Distinct().Count());
            Assert.Equal(heights.Order(), heights);
            Assert.All(heights, height => Assert.True(double.IsFinite(height)));
        }
    }

    [Fact]
    public void TheSearchFindsWhatAFullScanFinds()
    {
        double[][] points = Grid(new Random(3), 400, 12);
        var search = new NeighbourSearch(Points.From(points), new Work());
        foreach (double[] query in points)
        {
            IEnumerable<Neighbour> all = points.Select(
                (point, item) => new Neighbour(item, Naive.Square(query, point))
            );
            Assert.Equal(all.OrderBy(other => other.Square).Take(9), search.Nearest(query, 9));
        }
    }

    private static double[][] Grid(Random random, int count, int side) =>
        [.. Enumerable.Range(0, count).Select(_ => new double[] { random.Next(side), random.Next(side) })];

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static double[] Turn(double x, double y, double angle) =>
        [(x * Math.Cos(angle)) - (y * Math.Sin(angle)), (x * Math.Sin(angle)) + (y * Math.Cos(angle))];

    private static int[] Cut(double[][] points, int count) =>
        ChameleonTree.Grow(points, [.. points.Select(_ => 1.0)], new Work()).Cut(count);

    private static double AdjustedRand(string[] truth, int[] found)
    {
        var rows = truth.Zip(found).Where(row => row.First != Noise).ToArray();
        double inTruth = PairsAlike(rows.Select(row => row.First));
        double inFound = PairsAlike(rows.Select(row => row.Second));
        double expected = inTruth * inFound / PairsAlike(rows.Select(_ => 0));
        return (PairsAlike(rows) - expected) / (((inTruth + inFound) / 2) - expected);
    }

    private static double PairsAlike<T>(IEnumerable<T> labels)
        where T : notnull => labels.CountBy(label => label).Sum(group => group.Value * (group.Value - 1.0) / 2);
}
