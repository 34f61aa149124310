using VarClust.Observations.Agglomerative;
using VarClust.Observations.Divisive;
using VarClust.Observations.KMeans;
using VarClust.Variables;
using VarClust.Variables.Correlation;
using VarClust.Variables.Gaussian;
using VarClust.Variables.Homogeneity;
using VarClust.Variables.Information;
using VarClust.Variables.KMeans;
using VarClust.Variables.VarClus;

namespace VarClust.Tests;

/// <summary>A result of each method, for what must hold of them all.</summary>
public static class EveryMethod
{
    private static readonly Dictionary<string, Func<Dataset, ClusterResult>> Fits = new()
    {
        ["Homogeneity"] = data => new HomogeneityRecipe().Tree(data),
        ["Kernel"] = data => new InformationRecipe(InformationEstimator.Kernel, Linkage.Average).Tree(data),
        ["JointKnn"] = data => new InformationRecipe(InformationEstimator.Knn, Linkage.Joint).Tree(Numeric(data)),
        ["BayesCorr"] = data => new GaussianRecipe(VariableMethod.BayesCorr).Tree(Numeric(data)),
        ["Bic"] = data => new GaussianRecipe(VariableMethod.Bic).Tree(Numeric(data)),
        ["Pearson"] = data =>
            new CorrelationRecipe(SimilarityMeasure.Pearson, CorrelationDissimilarity.Angle, Linkage.Average).Tree(
                Numeric(data)
            ),
        ["Spearman"] = data =>
            new CorrelationRecipe(SimilarityMeasure.Spearman, default, Linkage.Ward).Tree(Numeric(data)),
        ["VarClusTree"] = data => new VarClusTreeRecipe(new(MinimumProportion: 0.6)).Tree(data),
        ["VarClus"] = data => new VarClusPartitionRecipe(new()).Fit(new VariableSubject(data, new Work()), new Work()),
        ["VariableKMeans"] = data =>
            new VariableKMeansRecipe(3, 2, 1).Fit(new VariableSubject(data, new Work()), new Work()),
        ["AboveClusters"] = data => new AboveClustersRecipe([0, 1, 2, 3, 4, 0, 1, 2, 3, 4]).Tree(data),
        ["Divisive"] = data => new DivisiveRecipe(6).Fit(data, new Work()),
        ["DivisiveMinimum"] = data => new DivisiveRecipe(4, 5, NoScale: true).Fit(data, new Work()),
        ["Ward"] = data => new AgglomerativeRecipe(Linkage.Ward, new()).Fit(data, new Work()),
        ["Gower"] = data => new AgglomerativeRecipe(Linkage.Average, new(DistanceMetric.Gower)).Fit(data, new Work()),
        ["Mahalanobis"] = data =>
            new AgglomerativeRecipe(Linkage.Single, new(DistanceMetric.Mahalanobis)).Fit(Numeric(data), new Work()),
        ["RowKMeans"] = data => new RowKMeansRecipe(3, false, 4, 1).Fit(data, null, new Work()),
    };

    public static TheoryData<string> Names => [.. Fits.Keys];

    /// <summary>A mixed table with gaps, a category seen once, and a number that differs in one row only.</summary>
    internal static Dataset Table =>
        Tables.Of([
            .. Tables.Mixed(new Random(5), 60, 8, missing: 0.03).Columns,
            Tables.Categories("rare", [.. Enumerable.Range(0, 60).Select(row => row == 3 ? 1 : 0)]),
            Tables.Numbers("spike", [.. Enumerable.Range(0, 60).Select(row => row == 9 ? 1.0 : 0)]),
        ]);

    internal static ClusterResult Fit(string name) => Fits[name](Table);

    private static Dataset Numeric(Dataset data) =>
        Tables.Of(
            data.Columns.Where(column => column.IsNumeric && column.MissingCount == 0)
                .Concat(
                    Tables
                        .Planted(new Random(6), 60, 5, 2)
                        .Columns.Select((column, i) => Tables.Numbers($"P{i}", column.Values.ToArray()))
                )
        );
}
