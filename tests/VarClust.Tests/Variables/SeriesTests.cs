using VarClust.Reading.Typing.Rules;
using VarClust.Series;

namespace VarClust.Tests;

public class SeriesTests
{
    [Theory]
    [InlineData("Dec-20", "Jan-21", "Feb-21")]
    [InlineData("2020.1", "2020.2", "2020.10")]
    [InlineData("Q4 2020", "Q1 2021", "Q2 2021")]
    [InlineData("2020-W52", "2020-W53", "2021-W01")]
    [InlineData("23:58", "23:59", "00:00")]
    [InlineData("30/01/2021", "31/01/2021", "01/02/2021")]
    [InlineData("1700000000000000001", "1700000000000000002", "1700000000000000003")]
    [InlineData("2021-01-01T01:00:00+02:00", "2021-01-01T00:00:00Z", "2020-12-31T20:00:00-05:00")]
    public void TimesAreOrderedWhicheverWayTheFileRuns(string first, string second, string third)
    {
        Assert.Equal([0, 1, 2], Times.Of("time", [first, second, third])!.Order);
        Assert.Equal([2, 1, 0], Times.Of("time", [third, second, first])!.Order);
    }

    [Fact]
    public void OtherLabelsAreNoTimes() => Assert.Null(Times.Of("time", ["before", "during", "after"]));

    [Fact]
    public void ResidualsAreThoseOfTheYuleWalkerEquationsSolvedDirectly()
    {
        for (int seed = 0; seed < 30; seed++)
        {
            var random = new Random(seed);
            double[] series = new double[40 + random.Next(200)];
            (double one, double two) = (random.NextDouble() - 0.5, 0.8 * (random.NextDouble() - 0.5));
            for (int t = 2; t < series.Length; t++)
                series[t] = (one * series[t - 1]) + (two * series[t - 2]) + random.Normal();

            Assert.All(NaiveResiduals(series).Zip(Innovations.Residuals(series)), pair =>
                Assert.Equal(pair.First, pair.Second, 1e-9)
            );
        }
    }

    // Noise holds a wave by chance now and then.
    [Fact]
    public void AWaveIsTakenOutAndNoiseIsLeftAlone() =>
        Assert.InRange(Enumerable.Range(0, 100).Count(TakesOutTheWaveAlone), 97, 100);

    private static bool TakesOutTheWaveAlone(int seed)
    {
        var random = new SeededRandom(seed);
        int[] places = [.. Enumerable.Range(0, 100).Where(place => place % 7 != 3)];
        double[] noise = Array.ConvertAll(places, _ =>
            MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, random.NextDouble())
        );
        double[] withWave =
        [
            .. noise.Zip(places, (value, place) => value + (9 * Math.Sin(1 + (Math.Tau * place / 23.3)))),
        ];
        double[] without = [.. noise];

        Cycles.Remove(withWave, places);
        Cycles.Remove(without, places);

        return MathNet.Numerics.Statistics.Correlation.Pearson(noise, withWave) > 0.9 && noise.SequenceEqual(without);
    }

    private static double[] NaiveResiduals(double[] series)
    {
        int n = series.Length;
        double[] z = Array.ConvertAll(series, value => value - series.Average());
        double Covariance(int lag) => Enumerable.Range(lag, n - lag).Sum(t => z[t] * z[t - lag]);
        double[] Weights(int order) =>
            [
                .. MathNet
                    .Numerics.LinearAlgebra.Matrix<double>.Build.Dense(order, order, (i, j) =>
                        Covariance(Math.Abs(i - j))
                    )
                    .Solve(MathNet.Numerics.LinearAlgebra.Vector<double>.Build.Dense(order, i => Covariance(i + 1))),
            ];
        double Bic(double[] weights) =>
            (n * Math.Log(Covariance(0) - weights.Select((weight, k) => weight * Covariance(k + 1)).Sum()))
            + (weights.Length * Math.Log(n));

        double[] best = Enumerable.Range(1, n / 10).Select(Weights).Prepend([]).MinBy(Bic)!;
        return
        [
            .. z.Select(
                (value, t) =>
                    t == 0 && best.Length > 0
                        ? 0
                        : value - best.Take(t).Select((weight, k) => weight * z[t - k - 1]).Sum()
            ),
        ];
    }
}
