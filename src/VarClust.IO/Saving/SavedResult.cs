using VarClust.Observations;
using VarClust.Observations.Divisive;
using VarClust.Restarts;
using VarClust.Results;
using VarClust.Variables.Correlation;

namespace VarClust.IO.Saving;

// These records, and the recipes and codes inside them, are the file format that docs/saved-results.md describes.
// Renaming a member breaks saved files; the files under tests/saved guard against that.

internal enum SavedType
{
    Hierarchy,
    DivisiveTree,
    Partition,
}

internal sealed record SavedResult(
    string Format,
    int FormatVersion,
    SavedType Type,
    ClusterKind Kind,
    string Method,
    Recipe Options,
    SavedOrigin Source,
    string[] Labels
)
{
    public int? SuggestedClusterCount { get; init; }

    public string? SuggestionReason { get; init; }

    public SavedMerge[]? Merges { get; init; }

    public DivisiveStep[]? Splits { get; init; }

    public int[]? LeafOfItem { get; init; }

    /// <summary>For a partition; from 1.</summary>
    public int[]? ClusterOfItem { get; init; }

    public SearchReport? Search { get; init; }

    public VariableCode[]? Variables { get; init; }

    public bool? Scaled { get; init; }

    public double[][]? Correlations { get; init; }

    public bool? IsSemidefinite { get; init; }

    public double[][]? CorrelationFactor { get; init; }

    public int[]? CentreOfItem { get; init; }

    public Centres? Centres { get; init; }

    public double[][]? Dissimilarities { get; init; }

    public bool? DissimilaritiesAreAngles { get; init; }

    public SavedTable? Data { get; init; }
}

internal sealed record SavedMerge(int Left, int Right, double Height, double Criterion);

internal sealed record SavedSkip(string Name, string Reason);

internal sealed record SavedOrigin(
    string Name,
    int RowCount,
    int DroppedRowCount,
    long MissingCount,
    string[] MissingValues,
    SavedSkip[] SkippedColumns,
    string? IdColumn = null,
    string? WeightColumn = null,
    char? DecimalMark = null
);

internal sealed record SavedColumn(string Name, ColumnType Type, double?[] Values, string[]? Categories = null);

internal sealed record SavedTable(
    SavedOrigin Source,
    string[] Labels,
    SavedColumn[] Columns,
    double[]? Weights = null,
    SavedColumn? Groups = null
);

internal sealed record SavedMatrix(
    ProximityKind Kind,
    string Name,
    string[] Labels,
    double[][] Values,
    int? SampleSize = null,
    double[]? Weights = null
);
