namespace VarClust.IO.Saving;

// The parts of the file format that describe the input, whatever the kind of result.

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
    char? DecimalMark = null,
    bool? Pairwise = null,
    SavedTransform? Transform = null,
    string? FrequencyColumn = null,
    SavedShape? Shape = null,
    SavedTarget? Target = null,
    string[]? KeptValues = null,
    bool? IgnoresTime = null,
    bool? OnInnovations = null
);

internal sealed record SavedTarget(string Name, string[] Columns, double[] Shares);

internal sealed record SavedShape(
    string IdColumn,
    string[] SetAside,
    string? NameColumn = null,
    string? ValueColumn = null
);

internal sealed record SavedTransform(
    SavedTransformKind Kind,
    SavedTransformedColumn[] Columns,
    string? GroupColumn = null
);

internal sealed record SavedTransformedColumn(
    string Name,
    bool? AddsOne = null,
    double[]? Values = null,
    double[]? Ranks = null,
    string[]? Categories = null
);

internal sealed record SavedColumn(string Name, SavedColumnType Type, double?[] Values, string[]? Categories = null);

internal sealed record SavedTable(
    SavedOrigin Source,
    string[] Labels,
    SavedColumn[] Columns,
    double[]? Weights = null,
    SavedColumn? Groups = null,
    SavedColumn[]? Constants = null,
    SavedColumn? Target = null,
    SavedTimeline? Timeline = null
);

internal sealed record SavedTimeline(string Column, double[] Times, bool AreDates);

internal sealed record SavedMatrix(
    SavedMatrixKind Kind,
    string Name,
    string[] Labels,
    double[][] Values,
    int? SampleSize = null,
    double[]? Weights = null,
    bool? WeightsAreFrequencies = null
);

internal sealed record SavedVariable(string Name, SavedColumnType Type)
{
    public double Mean { get; init; }

    public double Deviation { get; init; }

    public string[] Categories { get; init; } = [];

    public double[] Shares { get; init; } = [];

    public double MissingShare { get; init; }

    public double? Minimum { get; init; }

    public double? Maximum { get; init; }

    public double[]? Answers { get; init; }

    public double[]? AnswerCounts { get; init; }
}
