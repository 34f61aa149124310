using System.Numerics;
using VarClust.Variables.Homogeneity;
using VarClust.Variables.VarClus;

namespace VarClust.Tests;

public class TiedTablesTests
{
    private const double Tolerance = 1e-9;

    [Theory]
    [InlineData("one-hot")]
    [InlineData("uneven one-hot")]
    [InlineData("skewed one-hot")]
    [InlineData("crossed one-hot")]
    [InlineData("orthogonal")]
    [InlineData("orthogonal copies")]
    public void TheHomogeneityTreeEqualsTheNaiveOne(string kind)
    {
        Dataset data = Table(kind);
        var spectrum = Naive.Spectrum(data);
        Naive.AssertGreedy(
            new HomogeneityRecipe().Tree(data, new Work()).Shape,
            (a, b) => spectrum(a)[0] + spectrum(b)[0] - spectrum([.. a, .. b])[0],
            step => step.Height
        );
    }

    [Theory]
    [InlineData("one-hot")]
    [InlineData("skewed one-hot")]
    [InlineData("orthogonal")]
    [InlineData("orthogonal copies")]
    public void VarClusHeightsAddUpToAllThatOneScoreLoses(string kind)
    {
        Dataset data = Table(kind);
        Hierarchy tree = new VarClusTreeRecipe(new StoppingRule()).Tree(data, new Work());
        double top = Naive.Spectrum(data)([.. Enumerable.Range(0, tree.LeafCount)])[0];
        Assert.Equal(tree.LeafCount - top, tree.Merges.Sum(merge => merge.Height), Tolerance);
    }

    private static Dataset Table(string kind) =>
        kind switch
        {
            "one-hot" => Flags(42, 21, (row, column) => row % 21 == column),
            "uneven one-hot" => Flags(52, 20, (row, column) => row % 20 == column),
            "skewed one-hot" => Flags(400, 20, (row, column) => (int)Math.Sqrt(row) == column),
            "crossed one-hot" => Flags(84, 19, (row, column) =>
                column < 12 ? row % 12 == column : row % 7 == column - 12
            ),
            "orthogonal" => Flags(32, 20, (row, column) => HasOddParity(row & (column + 1))),
            _ => Flags(32, 20, (row, column) => HasOddParity(row & ((column % 7) + 1))),
        };

    private static bool HasOddParity(int bits) => BitOperations.PopCount((uint)bits) % 2 == 1;

    private static Dataset Flags(int rows, int columns, Func<int, int, bool> isSet)
    {
        double[] Column(int column) => [.. Enumerable.Range(0, rows).Select(row => isSet(row, column) ? 1.0 : 0)];
        return Tables.OfNumbers([.. Enumerable.Range(0, columns).Select(Column)]);
    }
}
