using VarClust.Observations;
using VarClust.Observations.Divisive;

namespace VarClust.Tests;

public class PruningTests
{
    private static readonly DivisiveRecipe Pruned = new() { Prune = true, Balance = true };

    [Theory]
    [InlineData(0)]
    [InlineData(0.8)]
    public void OneCloudIsOneLeaf(double shared)
    {
        int split = Enumerable
            .Range(0, 30)
            .Count(seed => Pruned.Fit(Segments(seed, 1, shared), new Work()).LeafCount > 1);
        Assert.InRange(split, 0, 1);
    }

    [Theory]
    [InlineData(2, 0)]
    [InlineData(4, 0)]
    [InlineData(4, 0.8)]
    [InlineData(14, 0)]
    public void TheLeavesAreThePlantedSegments(int count, double shared)
    {
        int right = Enumerable
            .Range(0, 20)
            .Count(seed => Pruned.Fit(Segments(seed, count, shared), new Work()).LeafCount == count);
        Assert.InRange(right, 18, 20);
    }

    [Fact]
    public void ARandomCategoryTakesSplitsUntilItIsPruned()
    {
        Dataset data = Segments(1, 3, 0);
        var work = new Work();
        Assert.Contains(new DivisiveRecipe().Fit(data, work).Splits, split => split.Variable == "Region");
        Assert.Contains(work.Warnings(), text => text.Contains("'Region'") && text.Contains("-Balance"));

        work = new Work();
        Assert.DoesNotContain(
            new DivisiveRecipe { Prune = true }
                .Fit(data, work)
                .Splits,
            split => split.Variable == "Region"
        );
        Assert.Empty(work.Warnings());
    }

    [Fact]
    public void BalanceGivesEachVariableAnInertiaOfOne()
    {
        Dataset data = Tables.Mixed(new Random(3), 80, 8, categorical: 0.6, missing: 0.05);
        Coding coding = new ObservationSubject(data, Scaling.Balanced, new Work()).Coding;
        Matrix<double> coded = coding.ReadAll(data, new Work());
        for (int variable = 0; variable < data.Columns.Count; variable++)
        {
            double squares = coding.ColumnsOf([variable]).Sum(column => Vectors.Dot(coded[column], coded[column]));
            Assert.Equal(1, squares / data.RowCount, 1e-12);
        }
    }

    // Segments on a grid in three numbers, beside a count and a category that are noise.
    private static Dataset Segments(int seed, int count, double shared)
    {
        var random = new Random(seed);
        int rows = 120 * Math.Max(3, count);
        int[] segment = [.. Enumerable.Range(0, rows).Select(_ => random.Next(count))];
        double[] factor = random.Normals(rows);
        Column Axis(string name, int period) =>
            Tables.Numbers(
                name,
                [.. segment.Select((s, row) => (12 * (s / period % 3)) + (shared * factor[row]) + random.Normal())]
            );
        return Tables.Of([
            Axis("X", 1),
            Axis("Y", 3),
            Axis("Z", 9),
            Tables.Numbers("Count", [.. segment.Select(_ => (double)random.Next(6))]),
            Tables.Categories("Region", [.. segment.Select(_ => random.Next(4))]),
        ]);
    }
}
