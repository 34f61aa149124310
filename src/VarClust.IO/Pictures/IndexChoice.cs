using VarClust.Counts;
using VarClust.Results;
using VarClust.Validation.Consensus;
using VarClust.Validation.Indices;
using VarClust.Variables.Correlation;
using VarClust.Variables.Gaussian;
using VarClust.Variables.Information;

namespace VarClust.IO.Pictures;

/// <summary>Which indices matter for a method. The table views have the same groups.</summary>
internal sealed record IndexChoice(string? View, string[] Names)
{
    public static readonly IndexChoice[] All =
    [
        new(null, ["ExplainedInertia", "CalinskiHarabasz", "DaviesBouldin", "Silhouette"]),
        new(null, ["Homogeneity", "CohesionGain", "MaximumSecondEigenvalue", "Silhouette"]),
        new("Evidence", ["LogBayesFactor", "CohesionGain", "MinimumDiameter", "MaximumSplit"]),
        new("Information", ["AverageDiameter", "MinimumDiameter", "MaximumSplit", "Redundancy"]),
        new("Separation", ["AverageDiameter", "MinimumDiameter", "MaximumSplit", "Silhouette"]),
    ];

    public static IndexChoice For(ClusterResult result) =>
        All[
            result.Kind == ClusterKind.Observation
                ? 0
                : result.Recipe switch
                {
                    GaussianRecipe { WeighsEvidence: true } => 2,
                    GaussianRecipe or InformationRecipe => 3,
                    CorrelationRecipe or ConsensusRecipe => 4,
                    _ => 1,
                }
        ];

    public static object[] Measure(ClusterResult result, int[]? counts, Work work) =>
        result.Kind == ClusterKind.Variable
            ? VariableIndices.Of(new CutSeries(result, counts, work), work)
            : ObservationIndices.Of(new CutSeries(result, counts, work), work);

    /// <summary>The chosen indices at these counts of a tree, or of a partition at its own.</summary>
    public static IndexSeries[] Series(ClusterResult result, int[]? counts, Work work)
    {
        object[] rows = Measure(result, counts, work);
        static object? Read(object row, string name) => row.GetType().GetProperty(name)!.GetValue(row);
        return Array.ConvertAll(For(result).Names, name => new IndexSeries(
            name,
            Array.ConvertAll(rows, row => ((int)Read(row, "ClusterCount")!, (double?)Read(row, name)))
        ));
    }
}
