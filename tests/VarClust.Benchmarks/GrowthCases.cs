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

    public static IEnumerable<Case> All()
    {
        static Func<Dataset, object> Tree(VariableTreeRecipe recipe) => data => Simulated.Tree(recipe, data);
        static Func<Dataset, object> Linked(Linkage linkage) => data => RowCases.Fit(data, linkage);
        (string Name, Func<Dataset, object> Fit, int Rows, int Columns, double ByRows, double ByColumns)[] methods =
        [
            ("Homogeneity", Tree(new HomogeneityRecipe()), 1000, 200, 10, 100),
            ("VarClus tree", Tree(new VarClusTreeRecipe(new())), 1000, 100, 10, 100),
            (
                "VarClus",
                data => new VarClusPartitionRecipe(new()).Fit(new VariableSubject(data, new Work()), new Work()),
                1000,
                100,
                10,
                100
            ),
            (
                "Variable KMeans",
                data => new VariableKMeansRecipe(10, 10, 1).Fit(new VariableSubject(data, new Work()), new Work()),
                1000,
                100,
                10,
                100
            ),
            (
                "Pearson",
                Tree(new CorrelationRecipe(SimilarityMeasure.Pearson, default, Linkage.Average)),
                1000,
                200,
                10,
                100
            ),
            (
                "Kendall",
                Tree(new CorrelationRecipe(SimilarityMeasure.Kendall, default, Linkage.Average)),
                1000,
                30,
                13,
                100
            ),
            ("Kernel", Tree(new InformationRecipe(InformationEstimator.Kernel, Linkage.Average)), 500, 10, 100, 100),
            (
                "Kernel Joint",
                Tree(new InformationRecipe(InformationEstimator.Kernel, Linkage.Joint)),
                300,
                8,
                100,
                1000
            ),
            ("Knn", Tree(new InformationRecipe(InformationEstimator.Knn, Linkage.Average)), 2000, 10, 13, 100),
            ("BayesCorr", Tree(new GaussianRecipe(VariableMethod.BayesCorr)), 1000, 100, 10, 1000),
            ("Bic", Tree(new GaussianRecipe(VariableMethod.Bic)), 2000, 100, 10, 1000),
            ("Divisive", data => new DivisiveRecipe().Fit(data, new Work()), 50_000, 10, 12, 100),
            ("Row KMeans", data => new RowKMeansRecipe(5, false, 4, 1).Fit(data, new Work()), 10_000, 10, 10, 10),
            ("Ward", Linked(Linkage.Ward), 2000, 10, 100, 10),
            ("Single", Linked(Linkage.Single), 2000, 10, 100, 10),
            ("Centroid", Linked(Linkage.Centroid), 2000, 10, 100, 10),
            ("Average", Linked(Linkage.Average), 1500, 10, 100, 10),
        ];
        foreach (
            (string name, Func<Dataset, object> fit, int rows, int columns, double byRows, double byColumns) in methods
        )
        {
            yield return new("growth", $"{name} {rows:N0} x {columns}; x10 rows, columns", () =>
            {
                double Measure(int rowCount, int columnCount)
                {
                    Dataset data = Simulated.Planted(rowCount, columnCount, 5);
                    return Timing.Best(() => fit(data), out _, budget: 0.5);
                }

                (double usual, double longer, double wider) = (
                    Measure(rows, columns),
                    Measure(10 * rows, columns),
                    Measure(rows, 10 * columns)
                );
                return new(
                    usual,
                    null,
                    $"{longer / usual:0}x, {wider / usual:0}x the time",
                    $"~{byRows}x, {byColumns}x",
                    longer / usual <= Allowance * byRows && wider / usual <= Allowance * byColumns
                );
            });
        }

        foreach (Linkage linkage in new[] { Linkage.Single, Linkage.Ward })
        {
            yield return new("scale", $"{linkage} 200,000 x 10", () =>
            {
                Dataset data = Simulated.Uniform(200_000, 10);
                return new(
                    Timing.Once(() => RowCases.Fit(data, linkage), out _),
                    null,
                    "",
                    "no matrix",
                    Outcome.PeakBytes < 500e6
                );
            });
        }
    }
}
