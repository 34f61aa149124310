using System.Text.Json.Nodes;

namespace VarClust.IO.Saving;

// The Saved types are the file format that docs/saved-results.md describes: their members' names and order are the
// file's. They hold no type of the core, which can therefore be renamed freely.

/// <summary>A tree or a partition.</summary>
internal sealed record SavedResult(
    string Format,
    int FormatVersion,
    string Type,
    SavedItemKind Kind,
    string Method,
    JsonObject Options,
    SavedOrigin Source,
    string[] Labels
)
{
    public int? SuggestedClusterCount { get; init; }

    public string? SuggestionReason { get; init; }

    public SavedMerge[]? Merges { get; init; }

    public SavedSplit[]? Splits { get; init; }

    public int[]? LeafOfItem { get; init; }

    /// <summary>For a partition; from 1.</summary>
    public int[]? ClusterOfItem { get; init; }

    /// <summary>For a partition into broad groups: each variable's cluster at the fine level; from 1.</summary>
    public int[]? FineClusterOfItem { get; init; }

    /// <summary>For a partition with named clusters: each one's name, or null.</summary>
    public string?[]? ClusterNames { get; init; }

    public SavedSearch? Search { get; init; }

    public string? CountReason { get; init; }

    public SavedSeparation? Separation { get; init; }

    public SavedRegions? Regions { get; init; }

    public string[]? Notes { get; init; }

    /// <summary>Rows of Data, from 0, that had no part in the correlations.</summary>
    public int[]? RowsSetAside { get; init; }

    /// <summary>Present when loadings and scores are measured within groups of rows.</summary>
    public SavedGroupScales? WithinGroups { get; init; }

    /// <summary>Present when rows were clustered on scores or axes.</summary>
    public SavedProjection? Projection { get; init; }

    public SavedVariable[]? Variables { get; init; }

    public bool? Scaled { get; init; }

    /// <summary>True or absent.</summary>
    public bool? Balanced { get; init; }

    /// <summary>True, or absent for a tree of rows whose distances follow the first release's rules.</summary>
    public bool? RevisedDistances { get; init; }

    /// <summary>Of rows: how many equal ones each stands for.</summary>
    public double[]? Frequencies { get; init; }

    public double[][]? Correlations { get; init; }

    public bool? IsSemidefinite { get; init; }

    public double[][]? CorrelationFactor { get; init; }

    public int[]? CentreOfItem { get; init; }

    public SavedCentres? Centres { get; init; }

    public double[][]? Dissimilarities { get; init; }

    public bool? DissimilaritiesAreAngles { get; init; }

    /// <summary>Present when the rows are not, if there were enough of them.</summary>
    public SavedBaseline? Baseline { get; init; }

    public SavedTable? Data { get; init; }
}

internal sealed record SavedMerge(int Left, int Right, double Height, double Criterion);

internal sealed record SavedSplit(int Node, SavedQuestion Question, double Height, double ExplainedInertia);

internal sealed record SavedQuestion(int Variable, double? Threshold, bool[]? YesCategories, bool MissingIsYes)
{
    /// <summary>For a variable of whole numbers: the least and the greatest.</summary>
    public double[]? WholeRange { get; init; }
}

internal sealed record SavedSearch(int Iterations, bool Converged);

internal sealed record SavedCentres(double[] Masses, double[][] Points, double[] Inertias);

internal sealed record SavedGroupScales(string Column, SavedGroupScale[] Groups);

internal sealed record SavedGroupScale(string Name, double[] Means, double[] Deviations);
