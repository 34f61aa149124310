using CsCheck;
using VarClust.Groupings;
using VarClust.Variables.Automatic;

namespace VarClust.Tests;

/// <summary>The moves and merges, against the modularity computed from its definition.</summary>
public class ModularityTests
{
    [Fact]
    public void EachMoveIsTheBestOneUntilNoneGains() => Property.ForAll(30, Any.Seed, Gen.Int[4, 14], (seed, size) =>
        {
            (Matrix<double> links, Grouping start) = Draw(seed, size);
            int[] labels = start.ClusterOf;
            while (true)
            {
                int[] best = Neighbours(labels, start.Count).MaxBy(moved => Value(links, moved))!;
                if (Value(links, best) <= Value(links, labels) + 1e-9)
                    break;
                labels = best;
            }

            Assert.Equal(new Grouping(labels).ClusterOf, Of(links).Move(start).ClusterOf);
        });

    [Fact]
    public void ARoundMergesExactlyWhenSomePairGains() => Property.ForAll(30, Any.Seed, Gen.Int[4, 14], (seed, size) =>
        {
            (Matrix<double> links, Grouping start) = Draw(seed, size);
            double before = Value(links, start.ClusterOf);
            IEnumerable<int[]> unions =
                from kept in Enumerable.Range(0, start.Count)
                from gone in Enumerable.Range(0, kept)
                select Array.ConvertAll(start.ClusterOf, cluster => cluster == gone ? kept : cluster);

            Grouping merged = Of(links).Merge(start, leastLinkRatio: 0, (_, _) => true);
            Assert.Equal(unions.Any(union => Value(links, union) > before), Value(links, merged.ClusterOf) > before);
            Assert.Equal(start.Count, Of(links).Merge(start, leastLinkRatio: 0, (_, _) => false).Count);
        });

    private static Modularity Of(Matrix<double> links) => new(links, [.. Enumerable.Repeat(1, links.Rows)], new Work());

    private static (Matrix<double> Links, Grouping Start) Draw(int seed, int size)
    {
        var random = new Random(seed);
        var links = new Matrix<double>(size, size);
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j <= i; j++)
                links[i, j] = links[j, i] = Math.Pow(random.NextDouble(), 3);
        }

        return (links, new Grouping([.. Enumerable.Range(0, size).Select(_ => random.Next(4))]));
    }

    private static IEnumerable<int[]> Neighbours(int[] labels, int count) =>
        from node in Enumerable.Range(0, labels.Length)
        from cluster in Enumerable.Range(0, count)
        select labels.Select((label, other) => other == node ? cluster : label).ToArray();

    private static double Value(Matrix<double> links, int[] labels)
    {
        double[] degrees = [.. labels.Select((_, node) => links[node].ToArray().Sum())];
        IEnumerable<double> terms =
            from i in Enumerable.Range(0, labels.Length)
            from j in Enumerable.Range(0, labels.Length)
            where labels[i] == labels[j]
            select links[i, j] - (degrees[i] * degrees[j] / degrees.Sum());
        return terms.Sum();
    }
}
