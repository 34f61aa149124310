using CsCheck;

namespace VarClust.Tests;

internal static class Seeded
{
    /// <summary>For samples of a fixed design, with nothing to shrink. A failure names the seed of its case.</summary>
    public static void ForAll(int cases, Action<Random> property)
    {
        var source = new PCG(1, 2026);
        for (int i = 0; i < cases; i++)
        {
            int seed = Gen.Int.Uniform.Generate(source, null, out _);
            Gen.Const(seed)
                .Sample(
                    value => property(new Random(value)),
                    iter: 1,
                    threads: 1,
                    print: value => $"case seed {value}"
                );
        }
    }

    public static double Normal(this Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());

    public static double[] Normals(this Random random, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => random.Normal())];

    public static T Pick<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];
}
