using System.Text.Json.Nodes;

namespace VarClust.IO.Saving;

/// <summary>What rows were clustered on.</summary>
/// <param name="Coordinates">Each coordinate's mean and deviation. Centres are measured from these means.</param>
internal sealed record SavedProjection(SavedVariable[] Coordinates)
{
    public SavedScores? Scores { get; init; }

    public SavedProjectedAxes? Axes { get; init; }
}

internal sealed record SavedScores(
    JsonObject Options,
    SavedVariable[] Variables,
    int[] ClusterOfVariable,
    double[] Coefficients
);

internal sealed record SavedProjectedAxes(
    bool OfCounts,
    SavedVariable[] Variables,
    bool MissingIsCategory,
    bool Scaled,
    bool Balanced,
    double[] Eigenvalues,
    double[][] Vectors,
    double Inertia
);
