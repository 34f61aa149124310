using VarClust.Observations.Divisive;
using VarClust.Observations.KMeans;
using VarClust.Variables;
using VarClust.Variables.Correlation;
using VarClust.Variables.Gaussian;
using VarClust.Variables.Homogeneity;
using VarClust.Variables.Information;
using VarClust.Variables.KMeans;
using VarClust.Variables.VarClus;

namespace VarClust.Benchmarks;

/// <summary>
/// Each method at a usual size, then with ten times the rows, then ten times the columns, against what its job needs.
/// </summary>
internal static class GrowthCases
{
    // Caches alone make larger jobs a few times slower for each operation.
    private const double Allowance = 3;

    private const double MostBytesWithoutAMatrix = 500e6;

    public static IEnumerable<Case> All()
    {
        foreach (Job job in Methods().Concat(GrowthJobs.All()))
        {
            string size = $"{job.Rows:N0} x {job.Columns}";
            yield return new("growth", $"{job.Name} {size}, planted", () =>
                Grow(job, (rows, columns) => Simulated.Planted(rows, columns, 5))
            );
            yield return new("growth", $"{job.Name} {size}, noise", () => Grow(job, Simulated.Uniform));
        }

        foreach (Linkage linkage in new[] { Linkage.Single, Linkage.Ward })
        {
            yield return new("scale", $"{linkage} 200,000 x 10", () =>
            {
                Dataset data = Simulated.Uniform(200_000, 10);
                double seconds = Timing.Once(() => RowCases.Fit(data, linkage), out _);
                return new(seconds, null, "", "no matrix", Outcome.PeakBytes < MostBytesWithoutAMatrix);
            });
        }
    }

    private static Job[] Methods()
    {
        static Func<Dataset, object> Tree(VariableTreeRecipe recipe) => data => Simulated.Tree(recipe, data);
        static Func<Dataset, object> Linked(Linkage linkage) => data => RowCases.Fit(data, linkage);
        static Func<Dataset, object> Correlated(SimilarityMeasure measure) =>
            Tree(new CorrelationRecipe(measure, default, Linkage.Average));
        static Func<Dataset, object> Informed(InformationEstimator estimator, Linkage linkage) =>
            Tree(new InformationRecipe(estimator, linkage));
        static object VarClus(Dataset data) =>
            new VarClusPartitionRecipe(new()).Fit(new VariableSubject(data, new Work()), new Work());
        static object VariableKMeans(Dataset data) =>
            new VariableKMeansRecipe(10, 10, 1).Fit(new VariableSubject(data, new Work()), new Work());
        static object RowKMeans(Dataset data) => new RowKMeansRecipe(5, false, 4, 1).Fit(data, new Work());
        return
        [
            Job.Of("Homogeneity", Tree(new HomogeneityRecipe()), 1000, 200, 10, 100),
            Job.Of("VarClus tree", Tree(new VarClusTreeRecipe(new())), 1000, 100, 10, 100),
            Job.Of("VarClus", VarClus, 1000, 100, 10, 100),
            Job.Of("Variable KMeans", VariableKMeans, 1000, 100, 10, 100),
            Job.Of("Pearson", Correlated(SimilarityMeasure.Pearson), 1000, 200, 10, 100),
            Job.Of("Kendall", Correlated(SimilarityMeasure.Kendall), 1000, 30, 13, 100),
            Job.Of("Kernel", Informed(InformationEstimator.Kernel, Linkage.Average), 500, 10, 100, 100),
            Job.Of("Kernel Joint", Informed(InformationEstimator.Kernel, Linkage.Joint), 300, 8, 100, 1000),
            Job.Of("Knn", Informed(InformationEstimator.Knn, Linkage.Average), 2000, 10, 13, 100),
            Job.Of("BayesCorr", Tree(new GaussianRecipe(VariableMethod.BayesCorr)), 1000, 100, 10, 1000),
            Job.Of("Bic", Tree(new GaussianRecipe(VariableMethod.Bic)), 2000, 100, 10, 1000),
            Job.Of("Divisive", data => new DivisiveRecipe().Fit(data, new Work()), 50_000, 10, 12, 100),
            Job.Of("Row KMeans", RowKMeans, 10_000, 10, 10, 10),
            Job.Of("Ward", Linked(Linkage.Ward), 2000, 10, 100, 10),
            Job.Of("Single", Linked(Linkage.Single), 2000, 10, 100, 10),
            Job.Of("Centroid", Linked(Linkage.Centroid), 2000, 10, 100, 10),
            Job.Of("Average", Linked(Linkage.Average), 1500, 10, 100, 10),
        ];
    }

    private static Outcome Grow(Job job, Func<int, int, Dataset> draw)
    {
        double Measure(int rows, int columns)
        {
            return Timing.Best(job.Prepare(draw(rows, columns)), out _, budget: 0.5);
        }

        double usual = Measure(job.Rows, job.Columns);
        double byRows = Measure(10 * job.Rows, job.Columns) / usual;
        double byColumns = Measure(job.Rows, 10 * job.Columns) / usual;
        bool met = byRows <= Allowance * job.ByRows && byColumns <= Allowance * job.ByColumns;
        return new(usual, null, $"{byRows:0}x, {byColumns:0}x the time", $"~{job.ByRows}x, {job.ByColumns}x", met);
    }

    /// <summary>
    /// What makes the timed part from a table, its usual size, and how many times the work ten times the rows or
    /// columns need.
    /// </summary>
    public sealed record Job(
        string Name,
        Func<Dataset, Func<object>> Prepare,
        int Rows,
        int Columns,
        double ByRows,
        double ByColumns
    )
    {
        public static Job Of(
            string name,
            Func<Dataset, object> fit,
            int rows,
            int columns,
            double byRows,
            double byColumns
        ) => new(name, data => () => fit(data), rows, columns, byRows, byColumns);
    }
}
