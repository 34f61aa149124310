using System.IO.Compression;
using VarClust.IO.Reading;
using VarClust.Monitoring;
using VarClust.Monitoring.Fit;
using VarClust.Monitoring.Outliers;
using VarClust.Observations.Segments;
using VarClust.Reading.Cells;
using VarClust.Reading.Shaping;
using VarClust.Reading.Shaping.Sources;
using VarClust.Results;
using VarClust.Variables.Automatic;

namespace VarClust.Benchmarks.Real;

/// <summary>Odd rows against the published labels, and the test of fit on halves of real tables.</summary>
internal static class RealFeedCases
{
    private const int HalvesPerTable = 20;

    private static readonly RealFolder Outliers = new("outliers");
    private static readonly string[] Folders = ["columns", "rows", "outliers", "jobs"];

    public static IEnumerable<Case> All()
    {
        yield return Outliers.Case("Real outliers, new rows", () =>
            Outliers.Compare(table => Auc(table, isNew: true), _ => true, 0.85, "new")
        );
        yield return Outliers.Case("Real outliers, own rows", () =>
            Outliers.Compare(table => Auc(table, isNew: false), _ => true, 0.75, "own")
        );
        foreach (
            (string kind, Recipe recipe) in new (string, Recipe)[]
            {
                ("rows", new SegmentRecipe()),
                ("columns", new AutomaticRecipe()),
            }
        )
        {
            yield return Outliers.Case($"Real false alarms, {kind}", () => FalseAlarms(recipe));
            yield return Outliers.Case($"Real halves that fit, {kind}", () => Halves(recipe));
        }

        yield return Outliers.Case("Real slipped decimal points", SlippedPoints);
    }

    private static Partition Fit(Recipe recipe, Dataset data) => recipe.Fit(data, new Work()).AsPartition(new Work());

    // The training rows without the columns that are constant among them, and the other rows with their labels.
    private static (Dataset Training, Dataset Others, bool[] IsOdd) Split(string table, bool isNew)
    {
        Dictionary<string, string[]> text = Outliers.ReadText($"{table}.csv.gz");
        Dataset all = Outliers.Read(table, new DataOptions { ExcludeProperty = ["outlier", "training"] });
        int[] training = Rows.Where(all.RowCount, row => !isNew || text["training"][row] == "1");
        int[] others = Rows.Where(all.RowCount, row => !isNew || text["training"][row] != "1");
        all = all.WithColumns(all.Columns.Where(column => !column.Take(training).IsConstant));
        return (
            all.Take(training, null, false),
            all.Take(others, null, false),
            Array.ConvertAll(others, row => text["outlier"][row] == "1")
        );
    }

    /// <summary>In the rows' own order.</summary>
    private static ClusterOutlier[] Judge(Partition partition, Baseline baseline, Dataset rows)
    {
        var search = new OutlierSearch(partition.Subject, baseline, keepsAll: true, new Work());
        search.Add(rows, new Mismatches(false));
        var byId = search.OddestFirst().ToDictionary(row => row.Id);
        return [.. rows.Labels.Select(id => byId[id])];
    }

    private static (double Score, int Count) Auc(string table, bool isNew)
    {
        (Dataset training, Dataset others, bool[] isOdd) = Split(table, isNew);
        Partition partition = Fit(new SegmentRecipe(), training);
        ClusterOutlier[] judged = Judge(partition, Baseline.Of(partition, new Work()), others);
        double[] ranks = Descriptive.MidRanks(Array.ConvertAll(judged, row => row.Score));
        double odd = isOdd.Count(label => label);
        double wins = ranks.Where((_, row) => isOdd[row]).Sum() - (odd * (odd + 1) / 2);
        return (wins / odd / (isOdd.Length - odd), judged.Count(row => row.IsOutlier));
    }

    private static Outcome FalseAlarms(Recipe recipe)
    {
        double[] shares = Array.ConvertAll(Outliers.Tables, table =>
        {
            (Dataset training, Dataset others, bool[] isOdd) = Split(table, isNew: true);
            Partition partition = Fit(recipe, training);
            ClusterOutlier[] judged = Judge(partition, Baseline.Of(partition, new Work()), others);
            return judged.Where((_, row) => !isOdd[row]).Average(row => row.IsOutlier ? 100.0 : 0);
        });
        Console.WriteLine($"  {string.Join(" ", shares.Select(share => $"{share:0.0}"))}");
        return new(0, null, $"{RealFolder.Halves(shares)} %", "<= 1 %", shares.Average() <= 1);
    }

    // In each ordinary new row, one cell of a column that has a group is multiplied by ten.
    private static Outcome SlippedPoints()
    {
        double[] shares = Array.ConvertAll(Outliers.Tables, table =>
        {
            (Dataset training, Dataset others, bool[] isOdd) = Split(table, isNew: true);
            Partition partition = Fit(new AutomaticRecipe(), training);
            Dataset ordinary = others.Take(Rows.Where(isOdd.Length, row => !isOdd[row]), null, false);

            // Near zero, ten times a value is an ordinary value too.
            int[] grouped = Rows.Where(training.Columns.Count, at =>
                partition.Clusters[partition.Grouping.ClusterOf[at]].Size > 1 && training.Columns[at].Minimum > 0
            );
            if (grouped.Length == 0)
                return double.NaN;

            double[][] values = [.. ordinary.Columns.Select(column => column.AsNumbers())];
            for (int row = 0; row < ordinary.RowCount; row++)
                values[grouped[row % grouped.Length]][row] *= 10;
            Dataset slipped = ordinary.WithColumns(
                ordinary.Columns.Select((column, at) => new Column(column.Name, values[at], ordinary.RowCount))
            );
            return Judge(partition, Baseline.Of(partition, new Work()), slipped)
                .Select(
                    (judged, row) =>
                        judged.IsOutlier && judged.Column == training.Columns[grouped[row % grouped.Length]].Name
                )
                .Average(isFound => isFound ? 100.0 : 0);
        });
        Console.WriteLine(
            $"  {string.Join(", ", Outliers.Tables.Zip(shares, (table, share) => $"{table} {share:0}"))}"
        );
        double mean = shares.Where(double.IsFinite).Average();
        return new(0, null, $"{mean:0.0} % found and named", ">= 95 %", mean >= 95);
    }

    private static Outcome Halves(Recipe recipe)
    {
        List<bool> passes = [];
        foreach (RealFolder folder in Folders.Select(name => new RealFolder(name)))
        {
            foreach (string table in folder.Tables)
            {
                using var reader = new StreamReader(
                    new GZipStream(File.OpenRead(folder.PathOf($"{table}.csv.gz")), CompressionMode.Decompress)
                );
                string[] lines = reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
                for (int seed = 0; seed < HalvesPerTable && lines.Length > 2 * Baseline.FewestRows; seed++)
                {
                    FitCheck[] failed = FailedChecks(recipe, lines, seed);
                    passes.Add(failed.Length == 0);
                    if (failed.Length > 0)
                        Console.WriteLine($"  {table}: {FitTest.Summary(failed)}");
                }
            }
        }

        double share = passes.Average(passed => passed ? 100.0 : 0);
        return new(0, null, $"{share:0.0} % of {passes.Count}", ">= 95 %", share >= 95);
    }

    private static FitCheck[] FailedChecks(Recipe recipe, string[] lines, int seed)
    {
        var chosen = new SeededRandom(seed).Choose(lines.Length, lines.Length / 2).ToHashSet();
        string path = Path.GetTempFileName();
        try
        {
            var work = new Work();
            File.WriteAllLines(path, lines.Where((_, line) => line == 0 || chosen.Contains(line)));
            Partition partition = Fit(
                recipe,
                DatasetBuilder.Build(TableReader.Read(path, new ReadOptions(), work), new DataOptions(), work)
            );
            Baseline baseline = Baseline.Of(partition, work);
            File.WriteAllLines(path, lines.Where((_, line) => line == 0 || !chosen.Contains(line)));
            FitTest test = FeedReader.Read(
                path,
                new ReadOptions(),
                partition.Subject,
                () => new FitTest(partition, baseline, work),
                work
            );
            return Array.FindAll(test.Checks(), check => !check.Passed);
        }
        finally
        {
            File.Delete(path);
        }
    }
}
