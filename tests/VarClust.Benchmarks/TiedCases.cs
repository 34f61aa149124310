using System.Numerics;
using VarClust.Variables;
using VarClust.Variables.Homogeneity;
using VarClust.Variables.VarClus;

namespace VarClust.Benchmarks;

/// <summary>Tables full of ties, against noise of the same size.</summary>
internal static class TiedCases
{
    private const double MostTimesNoise = 3;

    public static IEnumerable<Case> All()
    {
        var homogeneity = new HomogeneityRecipe();
        var varClus = new VarClusTreeRecipe(new StoppingRule());
        yield return Against("one-hot 1,600 x 800, Homogeneity", homogeneity, OneHot);
        yield return Against("one-hot 1,600 x 800, VarClus", varClus, OneHot);
        yield return Against("one-hot, uneven, Homogeneity", homogeneity, UnevenOneHot);
        yield return Against("one-hot, uneven, VarClus", varClus, UnevenOneHot);
        yield return Against("identical 200 x 1,500, VarClus", varClus, Identical);
        yield return Against("orthogonal 1,024 x 800, Homogeneity", homogeneity, Orthogonal);
    }

    private static Dataset OneHot() => Simulated.Table(1600, 800, (row, column) => row % 800 == column ? 1 : 0);

    private static Dataset UnevenOneHot()
    {
        var random = new SeededRandom(1);
        int[] levels = [.. Enumerable.Range(0, 1600).Select(row => row < 800 ? row : (int)(800 * random.NextDouble()))];
        return Simulated.Table(1600, 800, (row, column) => levels[row] == column ? 1 : 0);
    }

    private static Dataset Identical() => Simulated.Table(200, 1500, (row, _) => Math.Sin(row));

    // Columns of a Hadamard matrix.
    private static Dataset Orthogonal() =>
        Simulated.Table(1024, 800, (row, column) => BitOperations.PopCount((uint)(row & (column + 1))) % 2);

    private static Case Against(string name, VariableTreeRecipe recipe, Func<Dataset> table) =>
        new("shapes", $"Shape: {name}", () =>
        {
            Dataset data = table();
            Dataset noise = Simulated.Uniform(data.RowCount, data.Columns.Count);
            double usual = Timing.Best(() => Simulated.Tree(recipe, noise), out _);
            double tied = Timing.Best(() => Simulated.Tree(recipe, data), out _);
            return new(
                tied,
                usual,
                $"{tied / usual:0.0}x noise",
                $"<= {MostTimesNoise}x",
                tied <= MostTimesNoise * usual
            );
        });
}
