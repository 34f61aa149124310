using System.Text.Json;
using VarClust.Reading.Shaping;
using VarClust.Reading.Shaping.Sources;
using VarClust.Variables.Automatic;

namespace VarClust.Benchmarks.Real;

/// <summary>The Automatic method's groups of columns against published scales, sectors and ribosomal genes.</summary>
internal static class RealColumnCases
{
    private const double Target = 0.88;
    private const double MostLossOnPrices = 0.05;

    // WGCNA's figures on the yeast table.
    private const int MostModules = 47;
    private const int LeastRibosomalInTwo = 91;

    private static readonly RealFolder Columns = new("columns");
    private static readonly RealFolder Jobs = new("jobs");

    public static IEnumerable<Case> All()
    {
        yield return Columns.Case("Real columns", () =>
            Columns.Compare(table => Score(table, new()), _ => true, Target)
        );
        yield return Columns.Case("Real columns, each constant varied", VaryConstants);
        yield return Jobs.Case("Real columns, sectors of stocks", Sectors);
        yield return Jobs.Case("Real columns, modules of yeast", Modules);
    }

    private static (double Score, int Count) Score(string table, BroadConstants constants)
    {
        Partition found = Fit(Columns.Read(table), new() { Constants = constants });
        var keys = JsonSerializer.Deserialize<Dictionary<string, Dictionary<string, string>[]>>(
            File.ReadAllText(Columns.PathOf("keys.json"))
        )!;
        return (keys[table].Max(key => Agreement(found, key)), found.GroupCount!.Value);
    }

    private static Outcome VaryConstants()
    {
        (string Name, double[] Values, Func<double, BroadConstants> With)[] constants =
        [
            (nameof(BroadConstants.Ridge), [1, 1.5, 2, 2.5, 3], value => new() { Ridge = value }),
            (nameof(BroadConstants.LeastLinkRatio), [0.1, 0.15, 0.25, 0.3], value => new() { LeastLinkRatio = value }),
            (nameof(BroadConstants.LeastCorrelation), [0.25, 0.3, 0.4, 0.45], value =>
                new() { LeastCorrelation = value }
            ),
            (nameof(BroadConstants.SameCorrelation), [0.7, 0.75, 0.85, 0.9], value =>
                new() { SameCorrelation = value }
            ),
            (nameof(BroadConstants.LeastShareOfLoading), [0.05, 0.2], value => new() { LeastShareOfLoading = value }),
        ];
        List<double> means = [];
        foreach ((string name, double[] values, Func<double, BroadConstants> with) in constants)
        {
            foreach (double value in values)
            {
                double[] scores = Array.ConvertAll(Columns.Tables, table => Score(table, with(value)).Score);
                Console.WriteLine($"  {name} {value}: {RealFolder.Halves(scores)}");
                means.Add(scores.Average());
            }
        }

        return new(0, null, $"{means.Min():0.000} to {means.Max():0.000}", "", null);
    }

    private static Outcome Sectors()
    {
        Dataset prices = Jobs.Read("prices");
        Dataset logs = DatasetBuilder.Refine(prices, new() { Transform = ColumnTransform.Log }, new Work());
        Dataset returns = Simulated.Table(logs.RowCount - 1, logs.Columns.Count, (row, column) =>
            logs.Columns[column].Values[row + 1] - logs.Columns[column].Values[row]
        );
        Dictionary<string, string[]> listed = Jobs.ReadText("prices-sectors.csv");
        var sectorOf = listed["symbol"].Zip(listed["sector"]).ToDictionary();
        var key = returns.ColumnNames.All.Zip(prices.ColumnNames.All.Select(symbol => sectorOf[symbol])).ToDictionary();

        double seconds = Timing.Once(() => Fit(returns, new()), out Partition found);
        double ofReturns = Agreement(found, key);
        double ofPrices = Agreement(
            Fit(prices, new()),
            prices.ColumnNames.All.ToDictionary(symbol => symbol, symbol => sectorOf[symbol])
        );
        string result = $"returns {ofReturns:0.000}, prices {ofPrices:0.000}";
        return new(seconds, null, result, $"within {MostLossOnPrices}", ofPrices >= ofReturns - MostLossOnPrices);
    }

    private static Outcome Modules()
    {
        var options = new DataOptions
        {
            Transpose = true,
            IdColumn = "NAME",
            ExcludeProperty = ["GWEIGHT"],
        };
        Dataset genes = Jobs.Read("yeast", options);
        double seconds = Timing.Once(() => Fit(genes, new()), out Partition found);
        static bool IsRibosomal(string gene) =>
            gene.StartsWith("RPL", StringComparison.Ordinal) || gene.StartsWith("RPS", StringComparison.Ordinal);
        int inTwo = found.Clusters.Select(module => module.Members.Count(IsRibosomal)).OrderDescending().Take(2).Sum();
        bool isMet = found.GroupCount <= MostModules && inTwo >= LeastRibosomalInTwo;
        string target = $"<= {MostModules}, >= {LeastRibosomalInTwo}";
        return new(seconds, null, $"{found.GroupCount}; {inTwo} ribosomal in two", target, isMet);
    }

    // A column that was not read stands alone.
    private static double Agreement(Partition found, Dictionary<string, string> key)
    {
        var clusterOf = found.Subject.Items.All.Zip(found.Grouping.ClusterOf).ToDictionary();
        int[] clusters = [.. key.Keys.Select((item, at) => clusterOf.GetValueOrDefault(item, found.ClusterCount + at))];
        return RealFolder.AdjustedRand(key.Values, clusters);
    }

    private static Partition Fit(Dataset data, AutomaticRecipe recipe) => (Partition)recipe.Fit(data, new Work());
}
