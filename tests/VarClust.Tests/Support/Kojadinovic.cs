using CsCheck;

namespace VarClust.Tests;

/// <summary>The simulated problems of Kojadinovic 2004, §5.3. Every noise has variance 0.01.</summary>
internal static class Kojadinovic
{
    private const double NoiseDeviation = 0.1;

    public static int[] FirstPlanted => [0, 0, 0, 1, 1, 1, 2, 2, 2];

    public static int[] ThirdPlanted => [0, 0, 0, 0, 0, 0, 0, 1, 2];

    public static double[][] First(Random random, int rows)
    {
        double[] a = Uniform(random, rows);
        double[] b = random.Normals(rows);
        double[] c = random.Normals(rows);
        return
        [
            a,
            Noisy(random, a, x => Math.Tanh(x) + (x * x)),
            Noisy(random, a, x => 2 * Math.Sin(Math.Abs(x))),
            b,
            Noisy(random, b, x => Math.Sin(x) + Math.Tanh(x)),
            Noisy(random, b, x => x * x),
            c,
            Noisy(random, c, Math.Abs),
            Noisy(random, c, x => Math.Sin(Math.Abs(x))),
        ];
    }

    /// <summary>Generates the leading columns of the first problem.</summary>
    public static Gen<double[][]> AnyFirst(int rows, int columns) =>
        Any.Seed.Select(seed => First(new Random(seed), rows)[..columns]);

    public static double[][] Third(Random random, int rows)
    {
        double[] a = random.Normals(rows);
        Func<double, double>[] links =
        [
            Math.Sin,
            x => x * x,
            x => Math.Abs(x) + Math.Tanh(x),
            Math.Tanh,
            Math.Cos,
            x => (2 * x) - 8,
        ];
        return
        [
            a,
            .. links.Select(link => Noisy(random, a, link)),
            [.. random.Normals(rows).Select(x => 10 * x)],
            Uniform(random, rows),
        ];
    }

    private static double[] Uniform(Random random, int rows) =>
        [.. Enumerable.Range(0, rows).Select(_ => (2 * random.NextDouble()) - 1)];

    private static double[] Noisy(Random random, double[] source, Func<double, double> link) =>
        [.. source.Select(x => link(x) + (NoiseDeviation * random.Normal()))];
}
