namespace VarClust.IO.Saving;

/// <summary>A table's summary. Each shard is the lower triangle of its terms' summed products.</summary>
internal sealed record SavedSummary(
    string Format,
    int FormatVersion,
    string Type,
    SavedOrigin Source,
    long Rows,
    double SquaredWeight,
    SavedSummedColumn[] Columns,
    double[][][] Shards,
    bool? RefusesGaps = null
);

internal sealed record SavedSummedColumn(
    string Name,
    SavedColumnType? Type,
    string? SkipReason,
    long PresentCount,
    double Centre,
    double Minimum,
    double Maximum,
    string[] Categories
);
