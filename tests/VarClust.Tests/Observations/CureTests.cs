using VarClust.Groupings;
using VarClust.Observations.Cure;

namespace VarClust.Tests;

public class CureTests
{
    private static readonly CureRecipe Cure = new() { NoScale = true };

    [Fact]
    public void MergesAreThoseOfASearchOfAllPairs() => Seeded.ForAll(10, random =>
        {
            double[][] points = [.. Enumerable.Range(0, random.Next(2, 120)).Select(_ => random.Normals(2))];
            double[] weights = Array.ConvertAll(points, _ => 0.5 + random.NextDouble());
            MergeStep[] steps = CureMerger.Run(points, weights, new Work()).Steps;
            Assert.Equal(NaiveHeights(points, weights), steps.Select(step => step.Height), (a, b) =>
                Math.Abs(a - b) < 1e-9
            );
        });

    [Theory]
    [InlineData(300)]
    [InlineData(4000)]
    public void LongBarsAreFoundAmongSpecks(int barLength)
    {
        var random = new Random(1);
        int[] bars = [.. Enumerable.Range(0, 3 * barLength).Select(row => row / barLength)];
        double[] x = [.. bars.Select(_ => 10 * random.NextDouble()), -15, 30, 5, 5];
        double[] y = [.. bars.Select(bar => (3 * bar) + random.NextDouble()), 3, 3, 25, -20];
        Assert.Equal(bars, Cure.Refit(Tables.OfNumbers(x, y), new Work()).Cut(3)[..bars.Length]);
    }

    [Theory]
    [InlineData("Cure")]
    [InlineData("Chameleon")]
    public void OutliersUseUpNoClusterOfACut(string method)
    {
        var random = new Random(2);
        int[] planted = [.. Enumerable.Range(0, 180).Select(row => row / 60)];
        double[] Column(int axis) =>
            [
                .. planted.Select(cluster => (cluster == axis % 3 ? 2.5 : 0) + random.Normal()),
                .. Enumerable.Range(0, 6).Select(stray => (stray / 3 == axis ? 9 : 0) + (0.3 * random.Normal())),
            ];
        Dataset data = Tables.OfNumbers([.. Enumerable.Range(0, 12).Select(Column)]);
        int[] cut = EveryMethod.RecipeOf($"RowTree {method} -NoScale True").Refit(data, new Work()).Cut(3);
        Assert.InRange(PairAgreement.Of(planted, cut.AsSpan(0, planted.Length), 3).AdjustedRand, 0.9, 1);
    }

    [Theory]
    [InlineData("Cure")]
    [InlineData("Chameleon")]
    public void ASmallGroupFarAwayIsACluster(string method)
    {
        var random = new Random(3);
        int[] planted = [.. Enumerable.Range(0, 615).Select(row => row / 300)];
        double[] Column() => [.. planted.Select(cluster => (cluster == 2 ? 600 : 7 * cluster) + random.Normal())];
        Assert.Equal(
            planted,
            EveryMethod.RecipeOf($"RowTree {method}").Refit(Tables.OfNumbers(Column(), Column()), new Work()).Cut(3)
        );
    }

    [Fact]
    public void CopiesOfARowShareALeaf()
    {
        Dataset data = Tables.OfNumbers([1, 1, 9, 9, 2], [0, 0, 4, 4, 0]);
        Assert.Equal([0, 0, 1, 1, 2], Cure.Refit(data, new Work()).Cut(5));
    }

    [Fact]
    public void ASampleKeepsAHeavyRow()
    {
        var points = new Matrix<double>(1, 20 * CureSample.Limit);
        new Random(1).Normals(points.Columns).CopyTo(points[0]);
        double[] weights = [1000, .. Enumerable.Repeat(1.0, points.Columns - 1)];
        CureSample sample = CureSample.Draw(points, weights);
        Assert.Equal(CureSample.Limit, sample.Rows.Length);
        Assert.Equal(1000, sample.Weights[Array.IndexOf(sample.Rows, 0)]);
        Assert.InRange(sample.Weights.Sum() / weights.Sum(), 0.9, 1.1);
    }

    private static IEnumerable<double> NaiveHeights(double[][] points, double[] weights)
    {
        double longestShift = CureCluster.LongestShift(points);
        List<CureCluster> live = [.. points.Select((point, i) => new CureCluster(i, point, weights[i]))];
        var merges = new List<(int Member, double Height)>();
        int nextWeeding = live.Count / CureMerger.WeedingFactor;
        while (live.Count > 1)
        {
            (CureCluster first, CureCluster second) = live.SelectMany((a, i) => live.Take(i).Select(b => (a, b)))
                .MinBy(pair => pair.a.SquaredDistanceTo(pair.b));
            merges.Add((first.Members[0], Math.Sqrt(first.SquaredDistanceTo(second))));
            live = [.. live.Except([first, second]), first.Join(second, points, longestShift)];
            if (live.Count != nextWeeding || live.Count < CureMerger.FewestToWeed)
                continue;

            double size = CureMerger.SlowShare * live.Average(cluster => cluster.Members.Length);
            double weight = CureMerger.SlowShare * live.Average(cluster => cluster.Weight);
            live.RemoveAll(cluster => cluster.Members.Length < size && cluster.Weight < weight);
            nextWeeding = live.Count / CureMerger.WeedingFactor;
        }

        return merges.Where(merge => live[0].Members.Contains(merge.Member)).Select(merge => merge.Height);
    }
}
