using VarClust.Benchmarks.Planted;
using VarClust.Variables.Automatic;
using VarClust.Variables.Homogeneity;

namespace VarClust.Benchmarks;

/// <summary>How often the Automatic method finds the planted number of groups, and how fast.</summary>
internal static class AutomaticCases
{
    private const int TablesEach = 100;

    // The method's constants were chosen on the seeds below this.
    private const int FirstSeed = 1000;

    private const int Modules = 30;

    public static IEnumerable<Case> All()
    {
        yield return new("recovery", "Automatic, numbers", () => Recovery((table, _) => table, overall: 95, each: 80));
        yield return new("recovery", "Automatic, half categories", () =>
            Recovery(PlantedTables.WithCategories, overall: 90, each: 0)
        );
        yield return new("recovery", "Automatic, up to 45 % missing", () =>
            Recovery(PlantedTables.WithGaps, overall: 90, each: 0)
        );
        yield return new("partitions", "Automatic 500 x 20,000 / its tree", WideTable);
    }

    private static Outcome Recovery(Func<PlantedTable, int, PlantedTable> form, double overall, double each)
    {
        double seconds = 0;
        List<double> ours = [];
        List<double> peers = [];
        foreach (string family in PlantedTables.Families)
        {
            PlantedTable[] tables =
            [
                .. Enumerable.Range(FirstSeed, TablesEach).Select(seed => form(PlantedTables.Draw(family, seed), seed)),
            ];
            double PercentExact(int[] counts) =>
                100 * tables.Zip(counts).Average(pair => pair.First.GroupCount == pair.Second ? 1 : 0);

            seconds += Timing.Once(
                () => Array.ConvertAll(tables, table => Fit(table.Data).GroupCount!.Value),
                out int[] found
            );
            ours.Add(PercentExact(found));
            int[]? factors = ParallelAnalysis.Count(tables.Select(table => table.Data));
            peers.Add(factors is null ? double.NaN : PercentExact(factors));
            Console.WriteLine($"  {family}: {ours[^1]:0} % exact; parallel analysis {peers[^1]:0} %");
        }

        string figure = $"{ours.Average():0.0} % exact; peer {peers.Average():0.0} %";
        return new(seconds, null, figure, $">= {overall} %", ours.Average() >= overall && ours.Min() >= each);
    }

    private static Outcome WideTable()
    {
        const double MostBytes = 1e9;
        Dataset data = Simulated.Modules(500, 20_000, Modules);
        double seconds = Timing.Once(() => Fit(data), out Partition found);
        double bytes = Outcome.PeakBytes;
        double treeSeconds = Timing.Once(() => Simulated.Tree(new HomogeneityRecipe(), data), out _);
        bool isMet = found.GroupCount == Modules && seconds < treeSeconds && bytes < MostBytes;
        return new(seconds, treeSeconds, $"{found.GroupCount} groups, {bytes / 1e6:0} MB", "30, < 1 GB", isMet);
    }

    private static Partition Fit(Dataset data) => (Partition)new AutomaticRecipe().Fit(data, new Work());
}
