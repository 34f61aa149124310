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
        foreach (Method method in Methods())
            yield return new("growth", $"{method.Name} {method.Rows:N0} x {method.Columns}; x10 rows, columns", () =>
                Grow(method)
            );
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

    private static Method[] Methods()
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
            new("Homogeneity", Tree(new HomogeneityRecipe()), 1000, 200, 10, 100),
            new("VarClus tree", Tree(new VarClusTreeRecipe(new())), 1000, 100, 10, 100),
            new("VarClus", VarClus, 1000, 100, 10, 100),
            new("Variable KMeans", VariableKMeans, 1000, 100, 10, 100),
            new("Pearson", Correlated(SimilarityMeasure.Pearson), 1000, 200, 10, 100),
            new("Kendall", Correlated(SimilarityMeasure.Kendall), 1000, 30, 13, 100),
            new("Kernel", Informed(InformationEstimator.Kernel, Linkage.Average), 500, 10, 100, 100),
            new("Kernel Joint", Informed(InformationEstimator.Kernel, Linkage.Joint), 300, 8, 100, 1000),
            new("Knn", Informed(InformationEstimator.Knn, Linkage.Average), 2000, 10, 13, 100),
            new("BayesCorr", Tree(new GaussianRecipe(VariableMethod.BayesCorr)), 1000, 100, 10, 1000),
            new("Bic", Tree(new GaussianRecipe(VariableMethod.Bic)), 2000, 100, 10, 1000),
            new("Divisive", data => new DivisiveRecipe().Fit(data, new Work()), 50_000, 10, 12, 100),
            new("Row KMeans", RowKMeans, 10_000, 10, 10, 10),
            new("Ward", Linked(Linkage.Ward), 2000, 10, 100, 10),
            new("Single", Linked(Linkage.Single), 2000, 10, 100, 10),
            new("Centroid", Linked(Linkage.Centroid), 2000, 10, 100, 10),
            new("Average", Linked(Linkage.Average), 1500, 10, 100, 10),
        ];
    }

    private static Outcome Grow(Method method)
    {
        double Measure(int rows, int columns)
        {
            Dataset data = Simulated.Planted(rows, columns, 5);
            return Timing.Best(() => method.Fit(data), out _, budget: 0.5);
        }

        double usual = Measure(method.Rows, method.Columns);
        double byRows = Measure(10 * method.Rows, method.Columns) / usual;
        double byColumns = Measure(method.Rows, 10 * method.Columns) / usual;
        bool met = byRows <= Allowance * method.ByRows && byColumns <= Allowance * method.ByColumns;
        return new(
            usual,
            null,
            $"{byRows:0}x, {byColumns:0}x the time",
            $"~{method.ByRows}x, {method.ByColumns}x",
            met
        );
    }

    /// <summary>A method, its usual size, and how many times the work ten times the rows or columns need.</summary>
    private sealed record Method(
        string Name,
        Func<Dataset, object> Fit,
        int Rows,
        int Columns,
        double ByRows,
        double ByColumns
    );
}
