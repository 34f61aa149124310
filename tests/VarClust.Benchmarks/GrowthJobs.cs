using VarClust.IO.Kinds;
using VarClust.IO.Report;
using VarClust.Monitoring;
using VarClust.Monitoring.Fit;
using VarClust.Monitoring.Outliers;
using VarClust.Observations.Divisive;
using VarClust.Observations.Segments;
using VarClust.Reading.Shaping;
using VarClust.Results;
using VarClust.Variables.Automatic;
using VarClust.Variables.Selection;

namespace VarClust.Benchmarks;

/// <summary>The answers with no options, and what users do with them, for <see cref="GrowthCases"/>.</summary>
internal static class GrowthJobs
{
    public static IEnumerable<GrowthCases.Job> All()
    {
        yield return GrowthCases.Job.Of("Automatic", data => Fit(new AutomaticRecipe(), data), 1000, 100, 10, 100);
        yield return GrowthCases.Job.Of("Segments", data => Fit(new SegmentRecipe(), data), 2000, 10, 10, 10);
        yield return GrowthCases.Job.Of(
            "Pruned tree",
            data => Fit(new DivisiveRecipe { Prune = true }, data),
            2000,
            10,
            12,
            100
        );

        (string Kind, Recipe Recipe, int Rows, int Columns, double ByColumns)[] results =
        [
            ("groups", new AutomaticRecipe(), 5000, 50, 100),
            ("segments", new SegmentRecipe(), 5000, 10, 10),
        ];
        foreach ((string kind, Recipe recipe, int rows, int columns, double byColumns) in results)
        {
            GrowthCases.Job With(string name, Func<Partition, object> use, double growth) =>
                new(
                    $"{name} of {kind}",
                    data =>
                    {
                        Partition found = Fit(recipe, data);
                        return () => use(found);
                    },
                    rows,
                    columns,
                    10,
                    growth
                );

            yield return With("Outliers", Outliers, 10);
            yield return With("Fit", Checks, 10);
            yield return With("JSON", Save, byColumns);
            yield return With("SQL", Sql, 10);
            yield return With("Picture", found => ResultKinds.Of(found).Draw(null, null, new Work()), byColumns);
            yield return With("Report", found => ResultKinds.Of(found).Report(new ReportOptions(), new Work()), 100);
            if (recipe is AutomaticRecipe)
                yield return With("Smaller table", Smaller, byColumns);
        }
    }

    private static Partition Fit(Recipe recipe, Dataset data) => recipe.Fit(data, new Work()).AsPartition(new Work());

    private static ClusterOutlier[] Outliers(Partition found)
    {
        var search = new OutlierSearch(found.Subject, Baseline.Of(found, new Work()), keepsAll: false, new Work());
        search.Add(found.Subject.Data!, new Mismatches(false));
        return search.OddestFirst();
    }

    private static FitCheck[] Checks(Partition found)
    {
        var test = new FitTest(found, Baseline.Of(found, new Work()), new Work());
        test.Add(found.Subject.Data!, new Mismatches(true));
        return test.Checks();
    }

    private static Selection Smaller(Partition found) =>
        new Representatives(1, RepresentativeOrder.RSquaredRatio, null, new HashSet<string>())
        {
            MinimumRSquared = 0.5,
        }.Choose(found, new Work());

    private static Partition Save(Partition found)
    {
        ResultFile.Write(Stream.Null, found, includeData: false, new Work());
        return found;
    }

    private static Partition Sql(Partition found)
    {
        ResultKinds.Of(found).SqlWriter(default, "source")(Stream.Null, new Work());
        return found;
    }
}
