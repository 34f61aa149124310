using VarClust.Observations.Agglomerative;
using VarClust.Observations.Chameleon;
using VarClust.Observations.Cure;
using VarClust.Observations.Divisive;
using VarClust.Observations.Segments;
using VarClust.Reading.Shaping.Sources;
using VarClust.Results;

namespace VarClust.Benchmarks.Real;

/// <summary>Segments of rows against the published labels of real tables and drawn shapes.</summary>
internal static class RealRowCases
{
    private const string Label = "label";
    private const string Noise = "0";

    private static readonly RealFolder Tables = new("rows");
    private static readonly RealFolder Shapes = new("shapes");

    public static IEnumerable<Case> All()
    {
        yield return Found("Real rows, segments", Tables, new SegmentRecipe(), 0.42);
        yield return Found("Real rows, shapes", Shapes, new SegmentRecipe(), 0.83);
        yield return Found("Real rows, pruned tree", Tables, new DivisiveRecipe { Prune = true }, 0.38);
        yield return Given("Real rows, count given", Tables, count => new SegmentRecipe(count), 0.48);
        yield return Given("Real trees, Ward", Tables, _ => new AgglomerativeRecipe(Linkage.Ward, new()));
        yield return Given("Real trees, Cure", Tables, _ => new CureRecipe());
        yield return Given("Real trees, Chameleon", Tables, _ => new ChameleonRecipe());
        yield return Given("Real trees, Cure on shapes", Shapes, _ => new CureRecipe());
        yield return Given("Real trees, Chameleon on shapes", Shapes, _ => new ChameleonRecipe());
        yield return Tables.Case("Real constants of segments, each varied", VaryConstants);
    }

    private static Case Found(string title, RealFolder folder, Recipe recipe, double target) =>
        folder.Case(title, () => folder.Compare(table => Score(folder, table, recipe), peer => !IsTold(peer), target));

    private static Case Given(string title, RealFolder folder, Func<int, Recipe> recipeOf, double? target = null) =>
        folder.Case(title, () => folder.Compare(table => ScoreAtTrueCount(folder, table, recipeOf), IsTold, target));

    private static bool IsTold(string peer) => peer.EndsWith("given-count", StringComparison.Ordinal);

    private static (double Score, int Count) Score(RealFolder folder, string table, Recipe recipe)
    {
        Partition found = recipe.Fit(Unlabelled(folder, table), new Work()).AsPartition(new Work());
        return (Keys(folder, table).Max(key => Agreement(key, found.Grouping.ClusterOf)), found.ClusterCount);
    }

    private static (double Score, int Count) ScoreAtTrueCount(
        RealFolder folder,
        string table,
        Func<int, Recipe> recipeOf
    )
    {
        Dataset data = Unlabelled(folder, table);
        return Keys(folder, table)
            .Max(key =>
            {
                int count = key.Distinct().Count(label => label != Noise);
                return (Agreement(key, recipeOf(count).Refit(data, new Work()).Cut(count)), count);
            });
    }

    private static Outcome VaryConstants()
    {
        (string Name, double[] Values, Func<double, SegmentConstants> With)[] constants =
        [
            (nameof(SegmentConstants.PeakEvidence), [2.25, 2.75], value => new() { PeakEvidence = value }),
            (nameof(SegmentConstants.GapEvidence), [0.8, 1.2], value => new() { GapEvidence = value }),
            (nameof(SegmentConstants.Doubt), [1.25, 1.75], value => new() { Doubt = value }),
            (nameof(SegmentConstants.MostCrossingLinks), [0.075, 0.125], value => new() { MostCrossingLinks = value }),
            (nameof(SegmentConstants.DetailBonus), [0.15, 0.35], value => new() { DetailBonus = value }),
            (nameof(SegmentConstants.SureAgreement), [0.8, 0.9], value => new() { SureAgreement = value }),
            (nameof(SegmentConstants.PriorRows), [15, 60], value => new() { PriorRows = value }),
        ];
        List<double> means = [];
        foreach ((string name, double[] values, Func<double, SegmentConstants> with) in constants)
        {
            foreach (double value in values)
            {
                var recipe = new SegmentRecipe { Search = new() { Constants = with(value) } };
                double[] Scores(RealFolder folder) =>
                    Array.ConvertAll(folder.Tables, table => Score(folder, table, recipe).Score);
                double[] scores = Scores(Tables);
                Console.WriteLine(
                    $"  {name} {value}: {RealFolder.Halves(scores)}; shapes {RealFolder.Halves(Scores(Shapes))}"
                );
                means.Add(scores.Average());
            }
        }

        return new(0, null, $"{means.Min():0.000} to {means.Max():0.000}", "", null);
    }

    private static Dataset Unlabelled(RealFolder folder, string table) =>
        folder.Read(table, new DataOptions { ExcludeProperty = [$"{Label}*"] });

    private static IEnumerable<string[]> Keys(RealFolder folder, string table) =>
        folder
            .ReadText($"{table}.csv.gz")
            .Where(column => column.Key.StartsWith(Label, StringComparison.Ordinal))
            .Select(column => column.Value);

    private static double Agreement(string[] key, int[] clusters)
    {
        int[] labelled = Rows.Where(key.Length, row => key[row] != Noise);
        return RealFolder.AdjustedRand(Rows.Take(key, labelled), Rows.Take(clusters, labelled));
    }
}
