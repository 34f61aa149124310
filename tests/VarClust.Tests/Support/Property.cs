using CsCheck;

namespace VarClust.Tests;

/// <summary>
/// Checks a property on the same generated cases in every run. When one fails, CsCheck searches for a smaller case that
/// fails too, smallest in the first argument first, and prints it under the names of the property's parameters.
/// </summary>
internal static class Property
{
    private const int SecondsOfShrinking = 5;

    public static void ForAll<T>(int cases, Gen<T> values, Action<T> property) =>
        Run(cases, values, property, value => Printed.Arguments(property, [value]));

    public static void ForAll<T1, T2>(int cases, Gen<T1> first, Gen<T2> second, Action<T1, T2> property) =>
        ForAll(cases, first, _ => second, property);

    /// <summary>For a second argument that must fit the first, such as one weight for each row.</summary>
    public static void ForAll<T1, T2>(int cases, Gen<T1> first, Func<T1, Gen<T2>> second, Action<T1, T2> property) =>
        Run(
            cases,
            first.SelectMany(second, (a, b) => (A: a, B: b)),
            drawn => property(drawn.A, drawn.B),
            drawn => Printed.Arguments(property, [drawn.A, drawn.B])
        );

    public static void ForAll<T1, T2, T3>(
        int cases,
        Gen<T1> first,
        Gen<T2> second,
        Gen<T3> third,
        Action<T1, T2, T3> property
    ) =>
        Run(
            cases,
            from a in first
            from b in second
            from c in third
            select (A: a, B: b, C: c),
            drawn => property(drawn.A, drawn.B, drawn.C),
            drawn => Printed.Arguments(property, [drawn.A, drawn.B, drawn.C])
        );

    // Sample fixes the seed of its first case only, so the cases are drawn here and it is handed the one that fails.
    private static void Run<T>(int cases, Gen<T> values, Action<T> property, Func<T, string> print)
    {
        PCG source = Check.Seed is null ? new PCG(1, 2026) : PCG.Parse(Check.Seed);
        for (int i = 0; i < cases; i++)
        {
            string seed = source.ToString();
            T value = values.Generate(source, null, out _);
            try
            {
                property(value);
            }
            catch (Exception)
            {
                values.Sample(property, seed: seed, time: SecondsOfShrinking, threads: 1, print: print);
                throw;
            }
        }
    }
}
