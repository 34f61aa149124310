using CsCheck;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using VarClust.Variables.LinkLikelihood;

namespace VarClust.Tests;

public class LinkLikelihoodTests
{
    [Fact]
    public void TheTreeEqualsTheNaiveOne()
    {
        Gen<Dataset> tables = Gen.Select(Gen.Int[0, 10_000], Gen.Int[3, 20], (seed, columns) =>
            Tables.Planted(new Random(seed), 25, columns, 3)
        );
        Property.ForAll(3, tables, data =>
        {
            double[][] r = GreedyTwin.Correlations(data);
            (double mean, double spread) = r.SelectMany((row, i) => row.Take(i).Select(Math.Abs))
                .MeanStandardDeviation();
            double Height(int[] a, int[] b) =>
                -a.Length * b.Length * Math.Log(Normal.CDF(mean, spread, a.Max(i => b.Max(j => Math.Abs(r[i][j])))));
            GreedyTwin.Check(new LinkLikelihoodRecipe().Tree(data), Height);
        });
    }

    [Fact]
    public void OnePairHasAnEvenChance() =>
        Assert.Equal(
            Math.Log(2),
            new LinkLikelihoodRecipe().Tree(Tables.OfNumbers([1, 2, 3], [3, 1, 2])).Merges[0].Height,
            1e-12
        );

    [Fact]
    public void LinksFarInTheTailsKeepTheirOrder()
    {
        double[] levels = [.. Enumerable.Range(-100, 200).Select(z => LinkLevels.Level(z))];
        Assert.All(levels, level => Assert.True(double.IsFinite(level)));
        Assert.Equal(levels.Distinct().OrderDescending(), levels);
    }
}
