using CsCheck;

namespace VarClust.Tests;

/// <summary>Generators of the parts of a case. Whole tables come from <see cref="AnyTable"/>.</summary>
internal static class Any
{
    /// <summary>A standard normal value, by Box and Muller's transform.</summary>
    public static readonly Gen<double> Normal = Gen.Select(Gen.Double.Unit, Gen.Double.Unit, (radius, angle) =>
        Math.Sqrt(-2 * Math.Log(1 - radius)) * Math.Cos(2 * Math.PI * angle)
    );

    /// <summary>The seed of a method that draws its own starts.</summary>
    public static readonly Gen<int> Seed = Gen.Int[0, int.MaxValue - 1];

    public static Gen<double> Uniform(double least, double greatest) =>
        Gen.Double.Unit.Select(unit => least + ((greatest - least) * unit));

    public static Gen<bool> Chance(double probability) => Gen.Double.Unit.Select(unit => unit >= 1 - probability);

    public static Gen<double[][]> Normals(int rows, int columns) => Normal.Array[columns].Array[rows];

    /// <summary>NaN in place of about <paramref name="share"/> of the values.</summary>
    public static Gen<double> WithGaps(this Gen<double> values, double share) =>
        share == 0 ? values : Gen.Select(values, Chance(share), (value, isGap) => isGap ? double.NaN : value);

    /// <summary>A label for each item, with no cluster empty.</summary>
    public static Gen<int[]> Labels(int items, int clusters) =>
        Gen.Int[0, clusters - 1]
            .Array[items - clusters]
            .Select(rest => (int[])[.. Vectors.Sequence(clusters), .. rest]);
}
